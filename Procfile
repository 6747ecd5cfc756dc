web: gunicorn dashboard.wsgi:server --bind ${RECTEULER_HOST:-127.0.0.1}:${PORT:-8050} --workers ${WEB_CONCURRENCY:-2} --threads 8 --timeout 120 --no-control-socket
worker: recteuler worker
