#include "scene/edits/materials.h"
#include "tests/session/session_fixture.h"
#include "tests/support/gltf.h"

namespace shadelab::test {
namespace {

class SessionVariants : public SessionFixture {
protected:
    SessionVariants() {
        GltfSquare file;
        file.material()["name"] = "bare";
        file.add("materials", {{"name", "paint"}});
        file.json["extensions"]["KHR_materials_variants"]["variants"].push_back({{"name", "painted"}});
        file.primitive()["extensions"]["KHR_materials_variants"]["mappings"] =
            Json::parse(R"([{"material": 1, "variants": [0]}])");
        file.writeTo(folder);
    }

    std::string materialUnder(const Settings& settings) {
        return materialsByName(*workspace->shotSource()(settings).scene).at(0)->name;
    }
};

TEST_F(SessionVariants, TheSidesMayDifferInTheirVariant) {
    start("model.glb");
    set("--material-variant painted");
    frame([&] { session->comparison.pin(); });
    set("--material-variant none");
    EXPECT_THAT(session->notices.toastText(), testing::HasSubstr("send changes to B"));
    session->editor.side = Side::B;
    set("--material-variant painted");
    EXPECT_EQ(materialUnder(sideA(work()).value()), "bare");
    EXPECT_EQ(materialUnder(work().settings), "paint");
}

TEST_F(SessionVariants, TheNextFileDoesNotInheritOne) {
    start("model.glb");
    set("--material-variant painted");
    open("pot.obj");
    EXPECT_EQ(work().settings.materials.variant, "none");
}

} // namespace
} // namespace shadelab::test
