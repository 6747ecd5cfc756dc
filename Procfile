web: gunicorn --config python:dashboard.gunicorn_config dashboard.wsgi:server
worker: recteuler worker
