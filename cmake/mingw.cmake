# The toolchain that builds for Windows on Debian. scripts/windows-libraries fills the prefix.

set(CMAKE_SYSTEM_NAME Windows)
set(CMAKE_SYSTEM_PROCESSOR AMD64)
set(CMAKE_C_COMPILER x86_64-w64-mingw32-gcc-posix)
set(CMAKE_CXX_COMPILER x86_64-w64-mingw32-g++-posix)
set(CMAKE_RC_COMPILER x86_64-w64-mingw32-windres)

get_filename_component(windows_prefix ${CMAKE_CURRENT_LIST_DIR}/../build-windows-libraries/prefix ABSOLUTE)
set(CMAKE_PREFIX_PATH ${windows_prefix})
set(CMAKE_FIND_ROOT_PATH ${windows_prefix})
set(CMAKE_FIND_ROOT_PATH_MODE_PROGRAM NEVER)
set(CMAKE_FIND_ROOT_PATH_MODE_LIBRARY ONLY)
set(CMAKE_FIND_ROOT_PATH_MODE_INCLUDE ONLY)
set(CMAKE_FIND_ROOT_PATH_MODE_PACKAGE ONLY)
set(ENV{PKG_CONFIG_LIBDIR} ${windows_prefix}/lib/pkgconfig:${windows_prefix}/share/pkgconfig)
set(PKG_CONFIG_ARGN --static)
set(CMAKE_EXE_LINKER_FLAGS_INIT -static)

# GCC keeps values in the registers that its own copy of an inline function leaves alone, but the linker may take another copy.
set(CMAKE_CXX_FLAGS_INIT -fno-ipa-ra)
