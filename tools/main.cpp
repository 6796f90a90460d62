#include "tools/generators.h"

#include <fmt/core.h>

int main(int argc, char** argv) {
    using namespace shadelab;
    if (argc != 2) {
        fmt::print(stderr, "usage: generate_assets FOLDER\n");
        return 2;
    }
    try {
        const fs::path assets = toPath(argv[1]);
        generate::meshes(assets / "meshes");
        generate::patches(assets / "meshes");
        generate::gyroscope(assets / "meshes");
        generate::lobes(assets / "meshes");
        generate::stages(assets / "meshes");
        generate::atrium(assets);
        generate::textures(assets / "textures");
        generate::pictures(assets / "textures");
        generate::environments(assets / "environments");
        return 0;
    } catch (const std::exception& error) {
        fmt::print(stderr, "generate_assets: {}\n", error.what());
        return 2;
    }
}
