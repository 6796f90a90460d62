#include "tools/generators.h"
#include "tools/obj_builder.h"

#include <fmt/format.h>

namespace shadelab::generate {

namespace {

std::string materials() {
    std::string text = "# Made by shadelab's asset generator.\n";
    for (const auto& [name, shininess] : {std::pair("brick", 24), {"cobblestone", 48}, {"metal-plate", 70}}) {
        text += fmt::format("\nnewmtl {0}\nKd 1 1 1\nKs 1 1 1\nNs {1}\nmap_Kd "
                            "../textures/{0}-diffuse.jpg\nmap_Ks ../textures/{0}-specular.jpg\n"
                            "norm ../textures/{0}-normal.jpg\ndisp ../textures/{0}-height.png\n",
                            name, shininess);
    }
    return text + "\nnewmtl limestone\nKd 0.52 0.47 0.39\n";
}

ObjBuilder startingWith(std::string_view material) {
    ObjBuilder obj;
    obj.statement(fmt::format("mtllib stages.mtl\nusemtl {}", material));
    return obj;
}

/// A paved terrace before a wall with an archway.
ObjBuilder courtyard() {
    ObjBuilder obj = startingWith("brick");
    constexpr dvec2 kArchCenter(1.75, 1.45);
    constexpr double kArchRadius = 1.05;
    std::vector<dvec2> wall = {{-4.2, 0}, {kArchCenter.x - kArchRadius, 0}};
    for (int i = 24; i >= 0; --i) {
        wall.push_back(kArchCenter + kArchRadius * dvec2(std::cos(kPi * i / 24), std::sin(kPi * i / 24)));
    }
    wall.insert(wall.end(),
                {{kArchCenter.x + kArchRadius, 0}, {4.2, 0}, {4.2, 3}, {-0.6, 3}, {-0.6, 2.2}, {-4.2, 2.2}});
    obj.prism(wall, -2.9, -2.5, 1.6);

    obj.statement("usemtl cobblestone");
    obj.rectangle({-5, 0, 5}, {10, 0, 0}, {0, 0, -8}, {5, 4});

    obj.statement("usemtl limestone");
    obj.box({-4.3, 2.2, -3}, {-0.6, 2.32, -2.4}, 2);
    obj.box({-0.7, 3, -3}, {4.3, 3.12, -2.4}, 2);
    for (const double side : {-1, 1}) {
        obj.box({5.15 * side - 0.15, -0.25, -3.3}, {5.15 * side + 0.15, 0.04, 5.3}, 2);
        obj.box({-5, -0.25, 0.85 + 4.15 * side}, {5, 0.04, 1.15 + 4.15 * side}, 2);
    }
    return obj;
}

/// A corner of wall and floor, close enough to see each brick.
ObjBuilder brickCorner() {
    ObjBuilder obj = startingWith("brick");
    obj.rectangle({-2, -0.1, -1}, {4, 0, 0}, {0, 2.1, 0}, {2, 1.05});
    obj.statement("usemtl cobblestone");
    obj.rectangle({-2, 0, 1.4}, {4, 0, 0}, {0, 0, -2.5}, {2, 1.25});
    return obj;
}

/// From -1 to 1 in x and z, with uv that repeats 60 times.
ObjBuilder plain() {
    ObjBuilder obj;
    obj.rectangle({-1, 0, 1}, {2, 0, 0}, {0, 0, -2}, dvec2(60));
    return obj;
}

} // namespace

void stages(const fs::path& folder) {
    writeFile(folder / "stages.mtl", materials());
    writeFile(folder / "courtyard.obj", courtyard().text());
    writeFile(folder / "brick-corner.obj", brickCorner().text());
    writeFile(folder / "plain.obj", plain().text());
}

} // namespace shadelab::generate
