# What `cmake --install` puts where, and the Debian package. The program finds share/shadelab from its own
# place, so the tree can be moved.

if(WIN32)
    install(TARGETS shadelab shadelab-console shadelab-import RUNTIME DESTINATION .)
    install(DIRECTORY assets docs shaders DESTINATION .)
    install(FILES README.md CHANGELOG.md LICENSE DESTINATION .)
    install(FILES third_party/README.md DESTINATION third_party)
    return()
endif()

install(TARGETS shadelab shadelab-import RUNTIME DESTINATION bin)
install(DIRECTORY assets/ shaders DESTINATION share/shadelab)
install(FILES ${PROJECT_BINARY_DIR}/generated/shadelab.desktop DESTINATION share/applications)
install(FILES packaging/shadelab.svg DESTINATION share/icons/hicolor/scalable/apps)
install(FILES ${PROJECT_BINARY_DIR}/generated/shadelab.1 DESTINATION share/man/man1)
install(FILES ${PROJECT_BINARY_DIR}/generated/shadelab.bash
    DESTINATION share/bash-completion/completions RENAME shadelab)
install(FILES README.md CHANGELOG.md LICENSE DESTINATION share/doc/shadelab)
install(FILES third_party/README.md DESTINATION share/doc/shadelab/third_party)
install(DIRECTORY docs DESTINATION share/doc/shadelab)

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "the shadelab authors")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "viewer that compares shading techniques on 3D models")
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION "For each technique it shows what it looks like, what it costs,
and how far it is from a path-traced truth.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION graphics)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# These are loaded at run time, where dpkg-shlibdeps cannot see them.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "libgl1, libgl1-mesa-dri")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "ffmpeg, xclip | wl-clipboard")
include(CPack)
