#!/usr/bin/env bash
# Runs every code block of docs/clients.md.
exec "$(dirname "$0")/cookbook.sh" clients
