#!/bin/sh
# Opens the workbench on the folder Tariffs in your home folder, or on the folder that is given.
set -eu
workspace=${1:-$HOME/Tariffs}
mkdir -p "$workspace"
exec "$(dirname "$0")/tariff" -C "$workspace" serve
