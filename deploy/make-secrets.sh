#!/bin/sh
# Prints a fresh set of secrets, as an env file for Compose or `kubectl create secret --from-env-file`.
set -eu

# Each begins with a letter, or NATS could read it as a number.
secret() { printf 'x%s' "$(od -An -N32 -tx1 /dev/urandom | tr -d ' \n')"; }

for name in SECRET_KEY CONFIG_PASSWORD NATS_GATEWAY NATS_SETTINGS NATS_USERMANAGER NATS_PRINTING NATS_AUDIT NATS_ROUTE; do
  echo "$name=$(secret)"
done

mysql=$(secret)
echo "MYSQL_PASSWORD=$mysql"
echo "DATABASE_URL=mysql://lobbypass:$mysql@mysql:3306/lobbypass"
