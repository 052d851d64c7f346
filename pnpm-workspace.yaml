packages:
  - packages/*
  - apps/*
  - bench
engineStrict: true
updateNotifier: false
ignoredBuiltDependencies:
  - esbuild
  # Only the wasm file of a grammar is used.
  - tree-sitter-c-sharp
  - tree-sitter-go
  - tree-sitter-java
  - tree-sitter-php
  - tree-sitter-ruby
# Or the optional native parser would be installed for every contributor.
autoInstallPeers: false
