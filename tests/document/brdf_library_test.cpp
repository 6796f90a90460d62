#include "document/brdf_library.h"

#include "tests/support/picture.h"

#include <gmock/gmock.h>

namespace shadelab::test {
namespace {

TEST(BrdfLibrary, AFileIsCompiledAgainOnlyOnceItHasChanged) {
    const Folder folder;
    const auto write = [&](const char* value) {
        return folder.write(
            "own.brdf",
            fmt::format("analytic\n::begin shader\nvec3 BRDF(vec3 L, vec3 V, vec3 N, vec3 X, vec3 Y) "
                        "{{ return vec3({}); }}\n::end shader\n",
                        value));
    };
    const LightingSettings lighting = withEdits({}, {{"brdf", {write("0.1")}}}).lighting;
    BrdfLibrary library(true);
    const std::shared_ptr<const FileModel> first = library.modelFor(lighting);
    ASSERT_EQ(library.faultOf(lighting), "");
    write("0.1");
    library.reload();
    EXPECT_EQ(library.modelFor(lighting), first);

    fs::remove(folder / "own.brdf");
    library.reload();
    EXPECT_THAT(library.faultOf(lighting), testing::HasSubstr("own.brdf"));
    write("0.2");
    library.reload();
    EXPECT_EQ(library.faultOf(lighting), "");
    EXPECT_NE(library.modelFor(lighting), first);
}

} // namespace
} // namespace shadelab::test
