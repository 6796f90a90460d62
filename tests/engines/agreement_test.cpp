// What the engines must agree on, each against the value that the equations give.

#include "tests/support/picture.h"
#include "tests/support/skies.h"

namespace shadelab::test {

namespace {

TEST(Agreement, TheSpecularViewHoldsWhatAMirrorReflects) {
    const Folder folder;
    const std::string mirror = folder.writeModel(kSquare, "Kd 0.3\nKs 0.5 0.25 0.1\nillum 3");
    const std::string settings =
        kHeadOn + "--light none --env-mode ibl --view specular --environment " + writeWhiteSky(folder);
    for (const std::string engine : {"gl", "whitted", "path", "radiosity", "photon", "scanline"}) {
        const Image image =
            render(mirror, fmt::format("{} --size 16x16 --patches 10 --engine {}", settings, engine));
        EXPECT_TRUE(shows(image, {0.2, 0.3}, {0.5, 0.25, 0.1})) << engine;
    }
}

TEST(Agreement, InTheSpecularViewAMirrorShowsItsNeighbourWhole) {
    const Folder folder;
    folder.write("pair.mtl", "newmtl mirror\nKd 0\nKs 0.5\nillum 3\nnewmtl light\nKd 0\nKe 0 0.8 0\n");
    const std::string model =
        folder.write("pair.obj", fmt::format("mtllib pair.mtl\nusemtl mirror\n{}usemtl light\n"
                                             "v -9 -9 2\nv -9 9 2\nv 9 9 2\nv 9 -9 2\nf 5 6 7 8\n",
                                             kSquare));
    for (const std::string engine : {"gl --env-dynamic on", "whitted"}) {
        const Image image =
            render(model, fmt::format("{} --light none --env-mode ibl --view specular --engine {}", kHeadOn,
                                      engine));
        EXPECT_TRUE(shows(image, {0.1, 0.1}, {0, 0.4, 0})) << engine;
    }
}

TEST(Agreement, FlatShadingLightsTheCentroidInEveryEngine) {
    const Folder folder;
    const std::string model = folder.writeModel(kSquare, "Kd 0.8");
    // From the centroid the light is 1.25 away, and N.L is 0.8.
    const std::string settings =
        kHeadOn + "--size 16x16 --shading flat --light 'point position=0.75,0,1 attenuation=0,0,1'";
    for (const std::string engine : {"gl", "whitted", "path", "radiosity", "photon", "scanline"}) {
        const Image image =
            render(model, fmt::format("{} --patches 50 --photons 100 --engine {}", settings, engine));
        for (const dvec2 ndc : {dvec2(-0.8, 0.7), dvec2(0.75, 0)}) {
            EXPECT_TRUE(shows(image, ndc, dvec3(0.8 * 0.8 / (1.25 * 1.25)))) << engine;
        }
    }
}

TEST(Agreement, ReflectivityDimsEmissionForTheEyeAndForTheScene) {
    const Folder folder;
    // A floor under a glowing ceiling so wide that it is all that the floor sees.
    folder.write("room.mtl", "newmtl floor\nKd 0.8\nnewmtl ceiling\nKd 0\nKe 1\n");
    const std::string model =
        folder.write("room.obj", "mtllib room.mtl\nusemtl floor\n"
                                 "v -9 -9 0\nv 9 -9 0\nv 9 9 0\nv -9 9 0\nf 1 2 3 4\nusemtl ceiling\n"
                                 "v -9 -9 .3\nv -9 9 .3\nv 9 9 .3\nv 9 -9 .3\nf 5 6 7 8\n");
    // With an index of 1 the refracted half goes straight on, into a black sky.
    const std::string settings = "--eye 0,0,0.2 --target 0,0,0 --size 16x16 --light none --env-mode refract "
                                 "--ior 1 --reflectivity 0.5 --samples 256 --engine ";
    for (const std::string engine :
         {"path", "radiosity", "photon", "photon --final-gather off --photons 1000000"}) {
        const Image image = render(model, settings + engine, Encoding::Linear);
        double sum = 0;
        forPixels(image, 1, [&](ivec2 at, dvec2) { sum += image.at(at.x, at.y).r; });
        EXPECT_NEAR(sum / 256, 0.5 * 0.8 * 0.5, 0.03) << engine;
    }
}

} // namespace

} // namespace shadelab::test
