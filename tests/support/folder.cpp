#include "tests/support/folder.h"

#include "io/image/image_file.h"
#include "tests/support/system.h"

#include <fmt/format.h>
#include <random>
#include <sstream>

namespace shadelab::test {

Folder::Folder() {
    do {
        path_ = fs::temp_directory_path() / fmt::format("shadelab-test-{:08x}", std::random_device()());
    } while (!fs::create_directory(path_));
    fs::permissions(path_, fs::perms::owner_all);
}

Folder::~Folder() {
    std::error_code ignored;
    fs::remove_all(path_, ignored);
}

std::string Folder::write(std::string_view name, std::string_view bytes) const {
    const fs::path path = path_ / toPath(name);
    fs::create_directories(path.parent_path());
    // As another program would, which the record of inputs does not bind.
    const fs::path draft = path_ / ".draft";
    std::ofstream(draft, std::ios::binary) << bytes;
    fs::rename(draft, path);
    return toString(path);
}

std::string Folder::write(std::string_view name, const Image& image) const {
    return write(name, encodePng(image));
}

std::string Folder::writeModel(std::string_view geometry, std::string_view statements,
                               const std::string& name) const {
    write(name + ".mtl", fmt::format("newmtl only\n{}\n", statements));
    return write(name + ".obj",
                 fmt::format("mtllib {}.mtl\nusemtl only\n{}", toString(toPath(name).filename()), geometry));
}

std::string Folder::read(std::string_view name) const {
    requireRegularFile(path_ / toPath(name));
    std::ostringstream bytes;
    bytes << std::ifstream(path_ / toPath(name), std::ios::binary).rdbuf();
    return bytes.str();
}

Outcome Folder::run(const std::string& command) const {
    const std::string line =
        fmt::format("cd '{}' && PATH='{}':$PATH && ({}) >.out 2>.err </dev/null", toString(path_),
                    toString(toPath(programUnderTest()).parent_path()), command);
    const int status = runInShell(line);
    return {status, read(".out"), read(".err")};
}

std::string sourcePath(std::string_view name) {
    return toString(fs::path(SHADELAB_SOURCE_DIR) / toPath(name));
}

Image paint(ivec2 size, const std::function<vec4(vec2)>& color, SampleType type) {
    Image image(size, 4, type);
    for (int y = 0; y < size.y; ++y) {
        for (int x = 0; x < size.x; ++x) {
            image.set(x, size.y - 1 - y, color((vec2(x, y) + 0.5F) / vec2(size)));
        }
    }
    return image;
}

std::string sphereObj(int rings) {
    const int sides = 2 * rings;
    std::string text;
    for (int ring = 0; ring <= rings; ++ring) {
        const double radius = ring % rings == 0 ? 0 : std::sin(kPi * ring / rings);
        for (int side = 0; side < sides; ++side) {
            text += fmt::format("v {0} {1} {2}\nvn {0} {1} {2}\n", radius * std::sin(kPi * side / rings),
                                -std::cos(kPi * ring / rings), radius * std::cos(kPi * side / rings));
        }
    }
    for (int ring = 0; ring < rings; ++ring) {
        for (int side = 0; side < sides; ++side) {
            const auto corner = [&](int up, int along, bool wanted = true) {
                return wanted ? fmt::format(" {0}//{0}", (ring + up) * sides + (side + along) % sides + 1)
                              : "";
            };
            text += "f" + corner(0, 0) + corner(0, 1, ring > 0) + corner(1, 1) +
                    corner(1, 0, ring + 1 < rings) + "\n";
        }
    }
    return text;
}

} // namespace shadelab::test
