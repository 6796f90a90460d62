#include "engines/engine_support.h"
#include "tests/support/picture.h"
#include "tests/support/variants.h"

namespace shadelab::test {

namespace {

class Caches : public testing::TestWithParam<std::string> {};

// A row that names too late a step in `affects` would leave a stale map, world or solution in use.
TEST_P(Caches, NoSettingLeavesAnEngineWithAStaleOne) {
    const Folder folder;
    const Document document = load(writeSceneThatUsesEverySetting(folder));
    const std::string base = "--size 24x16 --samples 1 --aa off --shadows hard --shadow-size 64 --photons "
                             "500 --env-dynamic on --engine " +
                             GetParam();
    const Shot before = shotOf(document, base);

    int checked = 0;
    for (const Setting* setting : allSettings()) {
        // Whatever affects the first step is in every key.
        if (setting->key == "engine" || setting->affects == Affects::Shapes ||
            !isHonoured(*setting, before.settings)) {
            continue;
        }
        const SettingEdit edit = anotherValue(*setting, before.settings, folder);
        const Shot after = shotOf(document, fmt::format("{} --{} '{}'", base, edit.key, edit.values.front()));
        OfflineRenderer warm(graphics);
        warm.render(before);
        EXPECT_TRUE(warm.render(after) == OfflineRenderer(graphics).render(after)) << edit.key;
        ++checked;
    }
    EXPECT_GT(checked, 35);
}

INSTANTIATE_TEST_SUITE_P(Engines, Caches, testing::Values("gl", "whitted", "photon"));

TEST(CacheKeys, ForgetOnlyWhatLaterStepsRead) {
    const Folder folder;
    const Document document = load(folder.writeModel(kSquare, ""));
    const auto keeps = [&](const char* change, Affects step) {
        return cacheKey(shotOf(document, change), step) == cacheKey(shotOf(document, ""), step);
    };
    EXPECT_TRUE(keeps("--eye 1,2,3 --size 9x9", Affects::Picture));
    EXPECT_FALSE(keeps("--exposure 1", Affects::Picture));
    EXPECT_TRUE(keeps("--exposure 1 --fov 20 --skybox on", Affects::Lighting));
    EXPECT_FALSE(keeps("--env-rotation 20", Affects::Lighting));
    EXPECT_TRUE(keeps("--env-rotation 20 --environment sky --light none", Affects::Surfaces));
    EXPECT_FALSE(keeps("--shading flat", Affects::Surfaces));
    EXPECT_TRUE(keeps("--shading flat --lighting ggx", Affects::Shapes));
    EXPECT_FALSE(keeps("--relief-depth 0.5", Affects::Shapes));
}

} // namespace

} // namespace shadelab::test
