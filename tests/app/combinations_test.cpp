#include "base/text.h"
#include "io/image/image_file.h"
#include "tests/support/pairwise.h"
#include "tests/support/picture.h"
#include "tests/support/variants.h"

#include <gmock/gmock.h>
#include <set>

namespace shadelab::test {

namespace {

/// Each level is some flags.
using Factor = std::vector<std::string>;

/// Levels that keep a case small, in place of the usual ones.
const std::map<std::string_view, Factor> kSmallLevels = {
    {"size", {"--size 64x48", "--size 37x51"}},
    {"samples", {"--samples 1", "--samples 2"}},
    {"photons", {"--photons 1000", "--photons 300"}},
    {"patches", {"--patches 60", "--patches 20"}},
    {"shadow-size", {"--shadow-size 64", "--shadow-size 128"}},
    {"accumulate", {"--accumulate 1", "--accumulate 2"}},
    {"brdf", {"", "--brdf sheen"}},
    {"near", {"", "--near 0.5"}},
    {"far", {"", "--far 40"}},
    {"target", {"", "--target 0.1,0.2,0"}},
    {"up", {"", "--up 0.3,1,0"}},
    {"light",
     {"", "--light none", "--light 'point position=2,3,4 radius=0.2'",
      "--light 'directional direction=1,-1,0' --light 'spot position=0,4,5 direction=0,-4,-5 image=" +
          sourcePath("assets/textures/rose-window.png") + "'"}},
};

Factor levelsOf(const Setting& setting, const Folder& folder) {
    if (kSmallLevels.contains(setting.key)) {
        return kSmallLevels.at(setting.key);
    }
    Factor levels = {""};
    const auto add = [&](std::string_view value) {
        levels.push_back(fmt::format("--{} '{}'", setting.key, value));
    };
    if (const auto* field = std::get_if<field::Enum>(&setting.field)) {
        for (const Choice& choice : field->choices) {
            if (&choice != &currentChoice({}, setting.key)) {
                add(choice.name);
            }
        }
    } else {
        add(anotherValue(setting, {}, folder).values.front());
    }
    return levels;
}

/// The full scene and a model of each format, and then every setting. A figure draws in place of all the
/// others, and a user's shader in place of many.
std::vector<Factor> listFactors(const Folder& folder) {
    std::vector<Factor> factors = {{writeSceneThatUsesEverySetting(folder), folder / "wall.obj"}};
    for (const char* extension : {"gltf", "ply", "stl", "zip"}) {
        factors.front().push_back(sourcePath(fmt::format("tests/data/models/triangle.{}", extension)));
    }
    for (const Setting* setting : allSettings()) {
        if (!setting->key.starts_with("figure") && setting->needs != Feature::UserShaders) {
            factors.push_back(levelsOf(*setting, folder));
        }
    }
    return factors;
}

std::string joined(const std::vector<std::string>& flags) {
    return fmt::format("{}", fmt::join(flags, " "));
}

void expectFiniteLight(const std::string& file, const std::string& settings) {
    const Image light =
        render(file, "--preset studio " + settings, Encoding::Linear); // A GL error would throw.
    int invalid = 0;
    forPixels(light, 1, [&](ivec2 at, dvec2) {
        invalid += std::isfinite(glm::dot(light.at(at.x, at.y), vec4(1))) ? 0 : 1;
    });
    EXPECT_EQ(invalid, 0);
    EXPECT_LE(graphics().programs().mostSamplers(), 16);
}

struct ExpectedRefusal {
    std::string_view flag; ///< Its start.
    std::string_view message;
    bool evenInFullScene; ///< In writeSceneThatUsesEverySetting()'s, and not only in the small models.
};

/// Any other refusal fails the test.
constexpr ExpectedRefusal kExpectedRefusals[] = {
    // These name something that the small models do not have.
    {"--hide ", "there is no part 'wall'", false},
    {"--only ", "there is no part 'ball'", false},
    {"--camera ", "there is no camera '1'", false},
    {"--animation ", "there is no animation '1'", false},
    {"--material-variant ", "there is no material variant '1'", false},
    // Not every .brdf file has this parameter.
    {"--brdf-param ", "has no parameter 'roughness'", true},
    // Tracers cut a surface with relief into many triangles, and these searches would take too long on them.
    {"--tree 'none'", "which has every ray test them all (relief none would make fewer)", true},
    {"--tree 'bsp'", "too many for a BSP tree (relief none would make fewer)", true},
};

/// Removes the refused flag, so that it hides no other pair. False if the refusal is not an expected one.
bool dropRefusedFlag(const std::string& error, bool isFullScene, std::vector<std::string>& flags) {
    for (const ExpectedRefusal& refusal : kExpectedRefusals) {
        if (error.find(refusal.message) != std::string::npos && (refusal.evenInFullScene || !isFullScene)) {
            return std::erase_if(flags,
                                 [&](const std::string& flag) { return flag.starts_with(refusal.flag); }) > 0;
        }
    }
    return false;
}

void expectToWork(const Folder& folder, const std::string& file, bool isFullScene,
                  std::vector<std::string> flags) {
    const auto draw = [&] {
        return folder.run(fmt::format("shadelab render '{}' {} -o first.png", file, joined(flags)));
    };
    Outcome outcome = draw();
    while (outcome.status == 2 &&
           dropRefusedFlag(outcome.err.substr(outcome.err.rfind("error:")), isFullScene, flags)) {
        outcome = draw();
    }
    SCOPED_TRACE(fmt::format("{} {}", file, joined(flags)));
    ASSERT_EQ(outcome.status, 0) << outcome.err;
    const Outcome reopened = folder.run("shadelab render first.png -o again.png");
    ASSERT_EQ(reopened.status, 0) << reopened.err;
    EXPECT_TRUE(readImage(folder / "first.png") == readImage(folder / "again.png"));
    expectFiniteLight(file, joined(flags));
}

constexpr size_t kShares = 40;

class Combinations : public testing::TestWithParam<size_t> {};

TEST_P(Combinations, DrawOrRefuseAsExpectedAndReopenToTheSamePixels) {
    const Folder folder;
    const std::vector<Factor> factors = listFactors(folder);
    std::vector<size_t> counts(factors.size());
    std::transform(factors.begin(), factors.end(), counts.begin(),
                   [](const Factor& factor) { return factor.size(); });
    const std::vector<std::vector<size_t>> cases = pairwiseCases(counts, 1);
    ASSERT_GT(cases.size(), kShares);
    for (size_t i = GetParam(); i < cases.size(); i += kShares) {
        SCOPED_TRACE(fmt::format("case {} of {}", i, cases.size()));
        std::vector<std::string> flags;
        for (size_t factor = 1; factor < factors.size(); ++factor) {
            flags.push_back(factors[factor][cases[i][factor]]);
        }
        std::erase(flags, "");
        expectToWork(folder, factors.front()[cases[i].front()], cases[i].front() == 0, flags);
        flags.push_back(fmt::format("--shader '{}' --shader-param inflate=0.1 --engine gl --view shaded",
                                    sourcePath("assets/shaders/shader.frag")));
        expectToWork(folder, factors.front()[cases[i].front()], cases[i].front() == 0, flags);
    }
}

INSTANTIATE_TEST_SUITE_P(Quick, Combinations, testing::Range<size_t>(0, 2));
// scripts/check-combinations runs these.
INSTANTIATE_TEST_SUITE_P(DISABLED_Rest, Combinations, testing::Range<size_t>(2, kShares));

TEST(Pairwise, EveryTwoLevelsMeetInFewCases) {
    const std::vector<size_t> counts = {3, 2, 5, 4, 2, 2, 3};
    const std::vector<std::vector<size_t>> cases = pairwiseCases(counts, 1);
    EXPECT_LT(cases.size(), 30);
    for (size_t a = 0; a < counts.size(); ++a) {
        for (size_t b = 0; b < a; ++b) {
            std::set<std::pair<size_t, size_t>> met;
            for (const std::vector<size_t>& levels : cases) {
                met.emplace(levels[a], levels[b]);
            }
            EXPECT_EQ(met.size(), counts[a] * counts[b]);
        }
    }
}

} // namespace

} // namespace shadelab::test
