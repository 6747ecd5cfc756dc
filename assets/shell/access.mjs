export function installAccess() {}
