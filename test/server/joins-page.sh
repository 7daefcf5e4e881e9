#!/usr/bin/env bash
# Runs every code block of docs/joins.md.
exec "$(dirname "$0")/cookbook.sh" joins
