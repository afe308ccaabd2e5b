# docs/install.md says where each checksum comes from, and what has been tried.
id: io.github.toolpoint.Toolpoint
runtime: org.gnome.Platform
runtime-version: '51'
sdk: org.gnome.Sdk
command: toolpoint

# Files come through the portal, and cairo draws without the graphics card.
finish-args:
  - --socket=wayland
  - --socket=fallback-x11
  - --share=ipc

build-options:
  # These libraries are older than C23, which newer compilers assume.
  cflags: -std=gnu17

cleanup:
  - /cmake
  - /include
  - /lib/cmake
  - /lib/pkgconfig
  - /share/cmake
  - '*.a'
  - '*.la'

# The runtime has FFTW and libsndfile.
modules:
  - name: openblas
    no-autogen: true
    # One library with CBLAS, LAPACK and LAPACKE, and the kernels of every processor.
    make-args: &openblas-options
      - DYNAMIC_ARCH=1
      - TARGET=GENERIC
      - USE_THREAD=1
      - USE_OPENMP=0
      - NUM_THREADS=128
      - NO_STATIC=1
      - FC=gfortran
      - PREFIX=/app
    make-install-args: *openblas-options
    sources:
      - type: archive
        url: https://github.com/OpenMathLib/OpenBLAS/releases/download/v0.3.30/OpenBLAS-0.3.30.tar.gz
        sha256: 27342cff518646afb4c2b976d809102e368957974c250a25ccc965e53063c95d

  - name: cminpack
    buildsystem: cmake-ninja
    builddir: true
    config-opts:
      - -DCMAKE_BUILD_TYPE=RelWithDebInfo
      # CMake 4 refuses the older version that the source asks for.
      - -DCMAKE_POLICY_VERSION_MINIMUM=3.5
      - -DCMINPACK_LIB_INSTALL_DIR=lib
      - -DBUILD_SHARED_LIBS=ON
      - -DBUILD_EXAMPLES=OFF
      - -DUSE_BLAS=OFF
    sources:
      - type: archive
        url: https://github.com/devernay/cminpack/archive/v1.3.6.tar.gz
        sha256: 3c07fd21308c96477a2c900032e21d937739c233ee273b4347a0d4a84a32d09f

  # MATLAB's version 7.3 files are HDF5.
  - name: hdf5
    buildsystem: cmake-ninja
    builddir: true
    config-opts:
      - -DCMAKE_BUILD_TYPE=Release
      - -DHDF5_INSTALL_LIB_DIR=lib
      - -DBUILD_STATIC_LIBS=OFF
      - -DBUILD_TESTING=OFF
      - -DHDF5_BUILD_EXAMPLES=OFF
      - -DHDF5_BUILD_HL_LIB=OFF
      - -DHDF5_BUILD_TOOLS=OFF
      - -DHDF5_BUILD_UTILS=OFF
      - -DHDF5_ENABLE_Z_LIB_SUPPORT=ON
      - -DHDF5_ENABLE_SZIP_SUPPORT=OFF
      # MATLAB files hold no half floats, and HDF5's code for them depends on the compiler.
      - -DHDF5_ENABLE_NONSTANDARD_FEATURE_FLOAT16=OFF
    cleanup:
      - /bin
      - /share
    sources:
      - type: archive
        url: https://github.com/HDFGroup/hdf5/releases/download/hdf5_1.14.6/hdf5-1.14.6.tar.gz
        sha256: e4defbac30f50d64e1556374aa49e574417c9e72c6b1de7a4ff88c4b1bea6e9b

  - name: matio
    config-opts:
      - --disable-static
      - --enable-mat73=yes
      - --with-hdf5=/app
    # Its configure script goes on without HDF5 if it finds none.
    post-install:
      - readelf --dynamic /app/lib/libmatio.so | grep -q libhdf5
    cleanup:
      - /bin
      - /share
    sources:
      - type: archive
        url: https://github.com/tbeu/matio/releases/download/v1.5.30/matio-1.5.30.tar.gz
        sha256: 8bd3b9477042ecc00dd71c04762fa58468e14cccc32fd8c6826c2da1e8bc3107

  - name: libgsf
    config-opts:
      - --disable-static
      - --disable-introspection
      - --without-gdk-pixbuf
    cleanup:
      - /bin
      - /share/gtk-doc
      - /share/man
      - /share/thumbnailers
    sources:
      - type: archive
        url: https://download.gnome.org/sources/libgsf/1.14/libgsf-1.14.53.tar.xz
        sha256: 0eb59a86e0c50f97ac9cfe4d8cc1969f623f2ae8c5296f2414571ff0a9e8bcba

  - name: uchardet
    buildsystem: cmake-ninja
    builddir: true
    config-opts:
      - -DCMAKE_BUILD_TYPE=RelWithDebInfo
      - -DCMAKE_POLICY_VERSION_MINIMUM=3.5
      - -DCMAKE_INSTALL_LIBDIR=lib
      - -DBUILD_BINARY=OFF
      - -DBUILD_STATIC=OFF
    cleanup:
      - /share
    sources:
      - type: archive
        url: https://www.freedesktop.org/software/uchardet/releases/uchardet-0.0.8.tar.xz
        sha256: e97a60cfc00a1c147a674b097bb1422abd9fa78a2d9ce3f3fdcc2e78a34ac5f0

  - name: jansson
    buildsystem: cmake-ninja
    builddir: true
    config-opts:
      - -DCMAKE_BUILD_TYPE=RelWithDebInfo
      - -DCMAKE_POLICY_VERSION_MINIMUM=3.5
      - -DJANSSON_BUILD_SHARED_LIBS=ON
      - -DJANSSON_BUILD_DOCS=OFF
      - -DJANSSON_EXAMPLES=OFF
      - -DJANSSON_WITHOUT_TESTS=ON
    sources:
      - type: archive
        url: https://github.com/akheron/jansson/archive/v2.14.tar.gz
        sha256: c739578bf6b764aa0752db9a2fdadcfe921c78f1228c7ec0bb47fa804c55d17b

  - name: toolpoint
    buildsystem: meson
    config-opts:
      - --libdir=lib
      - -Dtests=false
    sources:
      - type: dir
        path: ..
        skip:
          - .git
          - build
          - build-deb
          - build-flatpak
          - build-sanitize
          - build-strict
          - build-thread
