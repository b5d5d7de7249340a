// The blog needs no more than the script that every built-in theme starts with.
