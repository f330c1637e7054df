# What "./run python" installs. cppyy brings the compiler whose standard headers it reads.
channels:
  - conda-forge
  - nodefaults
dependencies:
  - python=3.12
  - cppyy=3.5
  - pandas
  - pypsa=1.1
