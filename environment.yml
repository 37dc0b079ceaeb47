# All that builds, runs and tests the project, with Sage 10:
#     micromamba create -f environment.yml && micromamba activate tropical
name: tropical
channels:
  - conda-forge
  - nodefaults
dependencies:
  # To build
  - dotnet-sdk=10
  - c-compiler
  - binutils
  # So that a wheel loads on the old systems of clusters. Each installs anywhere, and the compiler takes its own.
  - sysroot_linux-64=2.28
  - sysroot_linux-aarch64=2.28
  - cmake
  - make
  - gmp
  - patchelf>=0.18
  - pip
  # To use
  - sage=10
  - distributed
  # To test
  - pytest
  - cxx-compiler
  - pkg-config
  - git
