# Sourced by build.sh. Unpacks Debian's packages for Arm under build/arm, apart from the system's own, and points the
# tests at the cross-compilers and the emulator.
root=$PWD/build/arm/root
if [ ! -e "$root/unpacked" ]; then
    echo "Fetching Python and GMP for Arm"
    state=$PWD/build/arm/apt
    mkdir -p "$state/lists/partial" "$state/archives/partial" "$root"
    touch "$state/status"
    for step in update "install --download-only --no-install-recommends python3-pytest libgmp-dev"; do
        apt-get -qq -o APT::Architecture=arm64 -o APT::Architectures=arm64 -o APT::Sandbox::User="$(id -un)" \
            -o Dir::State="$state" -o Dir::State::status="$state/status" -o Dir::Cache="$state" $step
    done
    for archive in "$state"/archives/*.deb; do
        dpkg-deb --extract "$archive" "$root"
    done
    touch "$root/unpacked"
fi

libraries=$root/usr/lib/aarch64-linux-gnu
CROSS_OPTIONS="-DCMAKE_SYSTEM_NAME=Linux -DCMAKE_SYSTEM_PROCESSOR=aarch64 -DCMAKE_C_COMPILER=aarch64-linux-gnu-gcc"
CROSS_OPTIONS+=" '-DGMP_ARCHIVE=$libraries/libgmp.a'"
export CC=aarch64-linux-gnu-gcc CXX=aarch64-linux-gnu-g++ QEMU_LD_PREFIX=$root PYTHONPATH=$PWD/build/arm/site
export TROPICAL_PREFIX=$PWD/build/arm/prefix TROPICAL_EMULATOR=qemu-aarch64
export TROPICAL_CFLAGS="'-I$root/usr/include/aarch64-linux-gnu' '-L$libraries'"
