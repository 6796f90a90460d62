#include "app/commands.h"
#include "io/readers.h"

namespace shadelab {

std::string desktopEntry() {
    std::string names;
    std::string mimeTypes;
    for (const ModelReader& reader : modelReaders()) {
        names += fmt::format("{};", reader.name);
        mimeTypes += fmt::format("{};", reader.mimeType);
    }
    return fmt::format("[Desktop Entry]\n"
                       "Type=Application\n"
                       "Name=shadelab\n"
                       "GenericName=Shading Viewer\n"
                       "Comment=Compare shading techniques on a 3D model\n"
                       "Exec=shadelab %f\n"
                       "Icon=shadelab\n"
                       "Terminal=false\n"
                       "Categories=Graphics;3DGraphics;Viewer;\n"
                       "Keywords={}3D;shading;Phong;Gouraud;\n"
                       "MimeType={}\n"
                       "StartupWMClass=shadelab\n",
                       names, mimeTypes);
}

} // namespace shadelab
