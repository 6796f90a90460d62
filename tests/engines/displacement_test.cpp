#include "tests/support/picture.h"

namespace shadelab::test {

namespace {

/// Its faces look inwards, so that displacement pulls them apart. Every edge is hard, and a seam of uv too.
constexpr std::string_view kUnwrappedRoom =
    "v -1 -1 -1\nv 1 -1 -1\nv 1 1 -1\nv -1 1 -1\nv -1 -1 1\nv 1 -1 1\nv 1 1 1\nv -1 1 1\n"
    "vt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\n"
    "f 1/4 2/3 3/2 4/1\nf 8/4 7/3 6/2 5/1\nf 5/4 6/3 2/2 1/1\n"
    "f 4/4 3/3 7/2 8/1\nf 1/4 4/3 8/2 5/1\nf 6/4 7/3 3/2 2/1\n";

TEST(Displacement, NoBackgroundShowsThroughAClosedMesh) {
    const Folder folder;
    folder.write("heights.png", paint({64, 64}, [](vec2 uv) {
                     return vec4(vec3(0.5F * uv.x + 0.25F + 0.25F * std::sin(20 * uv.y)), 1);
                 }));
    const std::string room = folder.writeModel(kUnwrappedRoom, "Kd 0 0 0\ndisp heights.png");
    for (const char* variant : {"--engine gl", "--shading flat", "--normals smooth", "--mapping triplanar",
                                "--engine whitted", "--engine truth"}) {
        for (const char* corner : {"1,1,1", "-1,-1,-1"}) {
            const Image image = render(
                room,
                fmt::format("{} --relief displacement --relief-depth 0.05 --lighting unlit --samples 1 "
                            "--background 1,1,1 --eye 0,0,0 --target {} --fov 130 --near 0.01 --size 256x256",
                            variant, corner));
            EXPECT_EQ(meanOf(image), 0) << variant << " towards " << corner;
        }
    }
}

} // namespace

} // namespace shadelab::test
