#include "base/error.h"
#include "geometry/polygons/triangulate.h"
#include "io/image/image_file.h"
#include "measure/scene_report.h"
#include "settings/setting.h"
#include "tests/support/picture.h"

#include <gmock/gmock.h>
#include <random>
#include <rapidcheck.h>

namespace shadelab::test {

namespace {

using testing::HasSubstr;

TEST(Properties, TriangulationKeepsAPolygonsArea) {
    EXPECT_TRUE(rc::check([] {
        // Any radii round a centre give a simple polygon, mostly concave.
        const auto radii = *rc::gen::container<std::vector<int>>(*rc::gen::inRange<size_t>(3, 300),
                                                                 rc::gen::inRange(1, 100));
        std::vector<dvec2> points;
        for (const int radius : radii) {
            const double angle =
                2 * kPi * static_cast<double>(points.size()) / static_cast<double>(radii.size());
            points.emplace_back(radius * std::cos(angle), radius * std::sin(angle));
        }
        const auto cross = [](dvec2 a, dvec2 b) { return a.x * b.y - a.y * b.x; };
        std::vector<uint32_t> corners(3 * (points.size() - 2));
        triangulate(points, corners);
        double difference = 0;
        for (size_t i = 0; i < points.size(); ++i) {
            difference += cross(points[i], points[(i + 1) % points.size()]);
        }
        for (size_t i = 0; i < corners.size(); i += 3) {
            difference -= std::abs(cross(points[corners[i + 1]] - points[corners[i]],
                                         points[corners[i + 2]] - points[corners[i]]));
        }
        RC_ASSERT(std::abs(difference) < 1e-6);
    }));
}

TEST(Properties, SpellingNeverChangesAModel) {
    const Folder folder;
    EXPECT_TRUE(rc::check([&] {
        const auto any = [](const std::vector<std::string>& choices) { return *rc::gen::elementOf(choices); };
        const std::string end = any({"\n", "\r\n", "\r"});
        std::string text = any({"", "\xEF\xBB\xBF", "# note" + end});
        const std::vector<std::vector<std::string>> statements = {
            {any({"v", "V"}), "0", any({"0", "-0.0", "0e5"}), "0"},
            {"v", any({"2.5", "+25E-1", "2,5"}), "0", "0"},
            {"v", "0", any({"4", "4.", ".4e+001"}), "0"},
            {any({"f", "F"}), any({"1", "-3", "1//"}), "2", "3"}};
        for (const std::vector<std::string>& words : statements) {
            for (const std::string& word : words) {
                text += word;
                text += &word == &words.back() ? any({"", " ", " # note"}) + end
                                               : any({" ", "\t", "   ", " \\" + end});
            }
            text += any({"", end, " \t" + end});
        }
        RC_ASSERT(std::abs(reportOn(*load(folder.write("model.obj", text)).scene).measures.area - 5) < 1e-6);
    }));
}

/// Random values for every setting that needs no file.
Settings randomSettings(std::mt19937& random) {
    Settings settings;
    const auto below = [&](size_t count) { return random() % count; };
    const auto between = [&](double low, double high) {
        return low + (high - low) * static_cast<double>(below(1001)) / 1000;
    };
    for (const Setting* setting : allSettings()) {
        if (const auto* choice = std::get_if<field::Enum>(&setting->field)) {
            choice->set(settings, below(choice->choices.size()));
        } else if (const auto* on = std::get_if<field::Switch>(&setting->field)) {
            on->member.in(settings) = below(2) == 0;
        } else if (const auto* number = std::get_if<field::Number>(&setting->field);
                   number != nullptr && below(3) == 0) {
            number->member.in(settings) = glm::min(between(number->min, number->max), number->max);
        }
    }
    settings.post.colorBits = static_cast<int>(1 + below(8));
    settings.environment.source = below(3) == 0 ? "" : "studio";
    settings.lighting.lights.clear();
    for (size_t count = below(4); count > 0; --count) {
        settings.lighting.lights.push_back(
            parseLight(std::array{"directional direction=0,-1,0 radius=3", "point position=0,0,0",
                                  "spot position=1,3,2 direction=-1,-3,-2 radius=0.1"}[below(3)]));
        settings.lighting.lights.back().color.g = between(0, 3);
    }
    return settings;
}

TEST(Properties, SettingsSurviveTextAndJson) {
    const Folder folder;
    const std::string model = folder.writeModel(kSquare, "");
    std::mt19937 random(1);
    for (int i = 0; i < 100; ++i) {
        const Settings settings = randomSettings(random);
        EXPECT_EQ(withEdits({}, differences({}, settings)), settings);
        const std::string scene =
            folder.write("scene.json", encodeScene({.settings = wholeState(settings)}, model, folder / "."));
        EXPECT_EQ(withEdits({}, load(scene).settings), settings);
    }
}

/// In four shards of 50, so that they can run side by side.
class RandomSettings : public testing::TestWithParam<int> {};

TEST_P(RandomSettings, DrawWithNoErrorAndNoNanPixel) {
    const Folder folder;
    const std::string model =
        folder.writeModel(sphereObj(3) + "l 1 20\np 7\n", "Kd 0.5\nKs 0.5\nNs 0\nd 0.8");
    std::mt19937 random(GetParam());
    for (int i = 0; i < 50; ++i) {
        Settings settings = randomSettings(random);
        settings.engine.id = i % 5 == 4 ? settings.engine.id : standInEngine();
        settings.output.view = i % 2 == 0 ? settings.output.view : View::Shaded;
        settings.engine.samples = 2;
        // Rays displace a height map into more triangles than most trees take.
        settings.engine.tree =
            settings.materials.textureSet == TextureSet::None ? settings.engine.tree : TreeKind::Embree;
        settings.engine.patches = 50;
        settings.indirect.probeCount = 64;
        settings.engine.photons = 2000;
        settings.shadows.size = 64;
        std::string text = "--preset studio --size 24x16";
        for (const SettingEdit& edit : differences({}, settings)) {
            for (const std::string& value : edit.values) {
                text += fmt::format(" --{} '{}'", edit.key, value);
            }
        }
        const Image light = render(model, text, Encoding::Linear); // Reading it back throws on any GL error.
        int finite = 0;
        forPixels(light, 1, [&](ivec2 at, dvec2) {
            finite += std::isfinite(glm::dot(light.at(at.x, at.y), vec4(1))) ? 1 : 0;
        });
        EXPECT_EQ(finite, 24 * 16) << text;
    }
}

INSTANTIATE_TEST_SUITE_P(Properties, RandomSettings, testing::Values(1, 2, 3, 4));

TEST(Guards, PipesDevicesAndFoldersAreRefusedUnread) {
    const Folder folder;
    folder.writeModel(kSquare, "map_Kd pipe.png\nmap_Ks /dev/zero\nbump folder.png");
    const Outcome outcome =
        folder.run("mkfifo pipe.png && mkdir folder.png && timeout 60 shadelab info model.obj");
    EXPECT_EQ(outcome.status, 0);
    for (const char* name : {"pipe.png", "/dev/zero", "folder.png"}) {
        EXPECT_THAT(outcome.err, HasSubstr(name));
    }
}

TEST(Guards, WhatIsPastALimitIsRefusedByName) {
    const Folder folder;
    folder.writeModel(kSquare, "");
    folder.write("vast.pgm", "P5 30000 30000 255\n");
    folder.write("deep.json", R"({"nodes": )" + std::string(100'000, '['));
    for (const char* command :
         {"truncate -s 5G vast.obj && shadelab info vast.obj",
          "shadelab render model.obj -o a.png --diffuse-map vast.pgm", "shadelab info deep.json",
          "shadelab render model.obj -o a.png --size 16000x16000"}) {
        const Outcome outcome = folder.run(command);
        EXPECT_EQ(outcome.status, 2) << command;
        EXPECT_THAT(outcome.err, HasSubstr("limit"));
    }
}

TEST(Guards, NamesNeverReachTheTerminalAsEscapes) {
    const Folder folder;
    folder.write("model.obj", "usemtl \x1b[2J%s%n{}\n" + std::string(kSquare));
    const Outcome outcome = folder.run("shadelab info model.obj");
    EXPECT_THAT(outcome.out + outcome.err,
                testing::AllOf(HasSubstr("[2J%s%n{}"), testing::Not(HasSubstr("\x1b"))));
}

TEST(Guards, AFailedWriteKeepsTheOldFile) {
    const Folder folder;
    folder.writeModel(sphereObj(16), "");
    folder.write("a.png", "old");
    const Outcome outcome = folder.run(
        "ulimit -f 2 && shadelab render model.obj --preset plain --engine whitted --size 200x200 -o a.png");
    EXPECT_EQ(outcome.status, 2);
    EXPECT_THAT(outcome.err, HasSubstr("a.png"));
    EXPECT_EQ(folder.read("a.png"), "old");
}

TEST(Guards, ScenesOpenInAnyEncodingAndNameAMisspeltKey) {
    const Folder folder;
    folder.writeModel(kSquare, "");
    std::string utf16 = "\xFF\xFE";
    for (const char c : std::string("// A note\n{\"version\": 1,\n\"settings\": {\"shadng\": \"flat\"}, "
                                    "\"nodes\": [{\"model\": \"model.obj\"},]}")) {
        utf16 += {c, '\0'};
    }
    EXPECT_THAT(load(folder.write("scene.json", utf16)).warnings,
                testing::ElementsAre(
                    HasSubstr("scene.json:3: ignored the unknown key 'shadng'; did you mean 'shading'?")));
}

} // namespace

} // namespace shadelab::test
