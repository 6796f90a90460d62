// A hall of two storeys that runs along x, with an aisle and a gallery on either side, and an open roof.

#include "tools/atrium/materials.h"
#include "tools/atrium/pieces.h"
#include "tools/generators.h"
#include "tools/noise.h"

#include <fmt/format.h>
#include <glm/gtc/quaternion.hpp>

namespace shadelab::generate {
namespace {

using piece::kBay;
using piece::kStorey;

constexpr int kBays = 8;
constexpr float kEnd = kBay * kBays / 2;
constexpr float kNave = 3.5F; ///< From the middle to the columns,
constexpr float kSide = 6.5F; ///< and to the outer walls.
constexpr float kTop = 2 * kStorey;

float middleOfBay(int bay) {
    return kBay * (static_cast<float>(bay) + 0.5F) - kEnd;
}

glm::quat turned(float angle, const vec3& axis = {0, 1, 0}) {
    return glm::angleAxis(angle, glm::normalize(axis));
}

class Atrium {
public:
    Atrium() {
        addAtriumMaterials(file_);
        addShell();
        addColonnades();
        addLamps();
        addBanners();
        addPlants();
        addFurniture();
        addFountain();
        Json roots = Json::array();
        for (const auto& [name, children] : groups_) {
            roots.push_back(file_.add("nodes", {{"name", name}, {"children", children}}));
        }
        file_.json["scene"] = file_.add("scenes", {{"nodes", roots}});
    }

    std::string glb() { return file_.glb(); }
    const std::vector<vec3>& lamps() const { return lamps_; }

private:
    /// One node of the file holds all the copies of a mesh.
    struct Stock {
        std::string name;
        size_t mesh;
    };

    Stock stock(const char* name, Json primitive, std::string_view material) {
        const Json& materials = file_.json["materials"];
        const auto hasName = [&](const Json& entry) { return entry["name"] == material; };
        primitive["material"] = std::find_if(materials.begin(), materials.end(), hasName) - materials.begin();
        return {name, file_.add("meshes", {{"name", name}, {"primitives", Json::array({primitive})}})};
    }

    Stock stock(const char* name, const Shape& shape, std::string_view material, float uvScale = 0) {
        return stock(name, shape.addTo(file_, uvScale), material);
    }

    void place(const Stock& what, const vec3& at = vec3(0), const glm::quat& turn = turned(0),
               float scale = 1) {
        const auto rounded = [](float number) { return std::round(number * 1e5) / 1e5; };
        Json node = {{"mesh", what.mesh}, {"translation", {rounded(at.x), rounded(at.y), rounded(at.z)}}};
        if (turn != turned(0)) {
            node["rotation"] = {rounded(turn.x), rounded(turn.y), rounded(turn.z), rounded(turn.w)};
        }
        if (scale != 1) {
            node["scale"] = {rounded(scale), rounded(scale), rounded(scale)};
        }
        groups_[what.name].push_back(file_.add("nodes", node));
    }

    void addShell();
    void addColonnades();
    void addLamps();
    void addBanners();
    void addPlants();
    void addFurniture();
    void addFountain();

    GltfBuilder file_;
    std::map<std::string, std::vector<size_t>> groups_;
    std::vector<vec3> lamps_;
};

void Atrium::addShell() {
    constexpr float kWall = 0.4F;
    const vec3 corner(kEnd + kWall, kTop, kSide + kWall);
    place(stock("floor", Shape().box({-corner.x, -kWall, -corner.z}, {corner.x, 0, corner.z}), "marble floor",
                1 / 3.0F));
    Shape brick;
    Shape ends;
    Shape ceilings;
    Shape trim;
    for (const float side : {-1.0F, 1.0F}) {
        const auto add = [&](Shape& shape, const vec3& a, const vec3& b) {
            const vec3 flip(side, 1, side);
            shape.box(glm::min(a * flip, b * flip), glm::max(a * flip, b * flip));
        };
        add(brick, {-kEnd, 0, kSide}, {kEnd, kTop, corner.z});
        add(ends, {kEnd, 0, -corner.z}, corner);
        add(ceilings, {-kEnd, kStorey - 0.25F, kNave + 0.28F}, {kEnd, kStorey, kSide});
        add(ceilings, {-corner.x, kTop, kNave - 0.5F}, corner + vec3(0, 0.3F, 0));
        add(ceilings, {kEnd - 1.5F, kTop, 0.5F - kNave}, {corner.x, kTop + 0.3F, kNave - 0.5F});
        add(trim, {-kEnd, kStorey - 0.12F, kNave - 0.42F}, {kEnd, kStorey + 0.02F, kNave + 0.3F});
        add(trim, {-kEnd, kStorey + 0.84F, kNave - 0.1F}, {kEnd, kStorey + 0.94F, kNave + 0.1F});
        add(trim, {kEnd - 0.14F, kStorey - 0.12F, 0.42F - kNave}, {kEnd, kStorey + 0.02F, kNave - 0.42F});
        add(trim, {kEnd - 0.2F, 0, 1.1F}, {kEnd, 3.2F, 1.45F});
        add(trim, {kEnd - 0.2F, 0, -1.45F}, {kEnd, 3.2F, -1.1F});
        add(trim, {kEnd - 0.28F, 3.2F, -1.6F}, {kEnd, 3.55F, 1.6F});
    }
    place(stock("side walls", brick, "brick", 1.1F));
    place(stock("end walls", ends, "ochre plaster"));
    place(stock("ceilings", ceilings, "plaster"));
    place(stock("cornices", trim, "limestone"));
    const Stock beam = stock("beams", Shape().box({-0.09F, -0.3F, -kNave}, {0.09F, 0, kNave}), "oak");
    for (int i = -6; i <= 6; ++i) {
        place(beam, {kBay / 2 * static_cast<float>(i), kTop, 0});
    }
    const Stock door = stock(
        "doors",
        Shape().box({-0.05F, 0, -1.1F}, {0.05F, 3.2F, -0.01F}).box({-0.05F, 0, 0.01F}, {0.05F, 3.2F, 1.1F}),
        "walnut");
    const Stock shield = stock("shields", piece::ring({48, 10}, 0.9F, 0.12F), "copper");
    for (const float x : {-kEnd, kEnd}) {
        place(door, {x, 0, 0});
        for (const float scale : {1.0F, 0.68F, 0.4F}) {
            place(shield, {x, 6.6F, 0}, turned(kPiF / 2), scale);
        }
    }
}

void Atrium::addColonnades() {
    const Stock column = stock("columns", piece::column(), "limestone");
    const Stock arch = stock("arches", piece::arch(), "sandstone");
    const Stock baluster = stock("balusters", piece::baluster(), "limestone");
    for (const float z : {-kNave, kNave}) {
        for (int bay = 0; bay <= kBays; ++bay) {
            for (const float y : {0.0F, kStorey}) {
                place(column, {middleOfBay(bay) - kBay / 2, y, z});
                if (bay < kBays) {
                    place(arch, {middleOfBay(bay), y, z});
                }
            }
            for (int i = -4; i <= 4 && bay < kBays; ++i) {
                place(baluster, {middleOfBay(bay) + 0.25F * static_cast<float>(i), kStorey, z});
            }
        }
    }
}

void Atrium::addLamps() {
    const Stock bulb = stock("bulbs", piece::ball(12, 0.07F), "lamp");
    const Stock frame = stock("lamps", piece::lampFrame(), "iron");
    for (int i = 0; i < 8 * kBays; ++i) {
        const bool isUnderArch = (i & 1) != 0;
        const float y =
            ((i & 2) != 0 ? kStorey : 0) + (isUnderArch ? 2.85F : 3.2F + ((i & 2) != 0 ? 0.25F : 0));
        const float z = ((i & 4) != 0 ? 1.0F : -1.0F) * (isUnderArch ? kNave : kSide - 1.1F);
        lamps_.emplace_back(middleOfBay(i / 8), y, z);
        place(bulb, lamps_.back());
        place(frame, lamps_.back());
    }
}

void Atrium::addBanners() {
    const Json cloth = piece::banner().addTo(file_, 1);
    const Stock banners[] = {stock("banners", cloth, "red cloth"), stock("banners", cloth, "blue cloth"),
                             stock("banners", cloth, "yellow cloth")};
    const Stock pole =
        stock("poles", Shape().lathe(10, {{0.025F, 0}, {0.025F, 1.75F}, {0.05F, 1.8F}, {0, 1.9F}}), "gold");
    for (int i = 0; i < 8; ++i) {
        const float side = i % 2 == 0 ? -1 : 1;
        const float x = middleOfBay(i % 2 == 0 ? i + 1 : i) - kBay / 2;
        const float y = kStorey + 3.2F;
        place(banners[i % 3], {x, y, side * (kNave - 1.25F)}, turned(-kPiF / 2));
        place(pole, {x, y, side * (kNave - 0.25F)}, turned(-side * kPiF / 2, {1, 0, 0}));
    }
}

void Atrium::addPlants() {
    const Stock pot = stock("pots", piece::pot(), "terracotta");
    const Stock soil = stock("pots", Shape().lathe(16, {{0.41F, 0.61F}, {0, 0.64F}}), "soil");
    const Stock trunk = stock("trees", piece::trunk(), "bark");
    const Stock laurel = stock("trees", piece::sprig(70, 0.7F, 0.42F), "laurel leaves", 1);
    const Stock ivy = stock("ivy", piece::sprig(90, 1.5F, 0.26F), "ivy leaves", 1);
    int seed = 0;
    const auto random = [&] { return hashed({++seed, 0}, 0) - 0.5F; };
    for (const vec2 at :
         {vec2(-4.5F, -2.4F), {-4.5F, 2.4F}, {4.5F, -2.4F}, {4.5F, 2.4F}, {10.5F, -2.3F}, {10.5F, 2.3F}}) {
        for (const Stock* part : {&pot, &soil, &trunk}) {
            place(*part, {at.x, 0, at.y});
        }
        for (int i = 0; i < 26; ++i) {
            const float tilt = std::acos(1 - 1.8F * (static_cast<float>(i) + 0.5F) / 26);
            place(laurel, {at.x, 2.1F, at.y},
                  turned(2.4F * static_cast<float>(i)) * turned(tilt, {1, 0, 0}) * turned(6 * random()));
        }
    }
    for (int i = 0; i < 48; ++i) {
        const float x = middleOfBay(i / 6) + ((i / 6 + i) % 2 == 0 ? -1.0F : 1.0F) * (1 + 0.5F * random());
        const float y = kStorey + 0.95F - 0.6F * (random() + 0.5F) * static_cast<float>(i / 2 % 3);
        const glm::quat turn = turned(kPiF, {1, 0, 0}) * turned(6 * random());
        place(ivy, {x, y, (i % 2 == 0 ? -1.0F : 1.0F) * (kNave - 0.45F)}, turn);
    }
}

void Atrium::addFurniture() {
    const Stock bench = stock("benches", piece::bench(), "walnut");
    const Stock plinth = stock("plinths", Shape().box({-0.3F, 0, -0.3F}, {0.3F, 0.8F, 0.3F}), "green marble");
    const Json vase = piece::vase().addTo(file_, 0);
    const Stock vases[] = {stock("vases", vase, "glass"), stock("vases", vase, "blue glaze"),
                           stock("vases", vase, "copper")};
    int count = 0;
    for (const float side : {-1.0F, 1.0F}) {
        for (const int bay : {1, 3, 4, 6}) {
            place(bench, {middleOfBay(bay), 0, side * (kSide - 0.4F)});
        }
        for (const float x : {-7.0F, -1.5F, 7.5F}) {
            place(plinth, {x, 0, side * 2.5F});
            place(vases[(count++ + (side > 0 ? 2 : 0)) % 3], {x, 0.801F, side * 2.5F});
        }
    }
}

void Atrium::addFountain() {
    const vec3 middle(1.5F, 0, 0);
    const std::vector<vec2> rim = {{1.75F, 0},     {1.75F, 0.08F}, {1.66F, 0.12F}, {1.66F, 0.3F},
                                   {1.74F, 0.34F}, {1.74F, 0.4F},  {1.7F, 0.42F},  {1.54F, 0.42F},
                                   {1.5F, 0.38F},  {1.5F, 0.2F}};
    place(stock("fountain", Shape().lathe(64, rim), "limestone"), middle);
    place(stock("fountain", Shape().lathe(32, {{1.52F, 0.32F}, {0, 0.32F}}), "water"), middle);
    const std::vector<vec2> stand = {{0.4F, 0.3F}, {0.36F, 0.42F}, {0.16F, 0.55F},
                                     {0.1F, 0.9F}, {0.2F, 1.0F},   {0, 1.04F}};
    place(stock("fountain", Shape().lathe(32, stand), "green marble"), middle);
    const vec3 center = middle + vec3(0, 2.05F, 0);
    place(stock("armillary", piece::ball(48, 0.42F), "steel"), center);
    const Stock ring = stock("armillary", piece::ring({80, 10}, 1, 0.04F), "gold");
    place(ring, center, turned(1.2F));
    place(ring, center, turned(1.2F, {1, 0.3F, 0.5F}), 0.91F);
    place(ring, center, turned(0.9F, {-1, 1, 0}), 0.82F);
    place(ring, center, turned(1.9F, {1, 0.2F, -0.6F}), 0.73F);
}

Json sceneOf(const Atrium& atrium) {
    Json lights = {"directional direction=0.42,-0.84,-0.34 color=3.4,3,2.4 radius=0.5"};
    for (const vec3& lamp : atrium.lamps()) {
        lights.push_back(fmt::format(
            "point position={:g},{:g},{:g} color=0.2,0.12,0.05 attenuation=0.1,0,1 range=2.8 shadow=off",
            lamp.x, lamp.y, lamp.z));
    }
    const Json settings = Json::parse(R"({
        "eye": [-10.6, 1.6, 1.1], "target": [2, 3.3, -0.9], "fov": 56, "exposure": 0.8, "bloom": 0.4,
        "environment": "sky", "skybox": true, "sun-shadow": false, "ground": false, "ao-radius": 0.6,
        "named-view": ["name=Entrance eye=-10.6,1.6,1.1 target=2,3.3,-0.9",
                       "name=Fountain eye=-3.4,1.6,0.9 target=4,1.9,-1.2",
                       "name=Aisle eye=-1.5,1.6,-4.9 target=6,1.9,-1.5",
                       "name=Gallery eye=-1.4,6.3,-1.4 target=7,3.2,1.5"]})");
    return {{"version", 3},
            {"settings", settings},
            {"lights", lights},
            {"nodes", Json::array({{{"model", "../meshes/atrium.glb"}}})}};
}

} // namespace

void atrium(const fs::path& assets) {
    Atrium hall;
    writeFile(assets / "meshes" / "atrium.glb", hall.glb());
    writeFile(assets / "demos" / "atrium.json", formatJson(sceneOf(hall)));
}

} // namespace shadelab::generate
