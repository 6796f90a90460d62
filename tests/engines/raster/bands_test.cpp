#include "tests/support/picture.h"

namespace shadelab::test {
namespace {

struct Drawn {
    Image picture;
    RenderCounts counts;
    int reports = 0;
};

Drawn drawCounting(const std::string& source, const std::string& settings) {
    const Shot shot = shotOf(source, "--preset plain " + settings);
    OfflineRenderer renderer(graphics);
    Drawn drawn;
    Progress progress;
    progress.onReport = [&] { ++drawn.reports; };
    const std::unique_ptr<RenderJob> job = renderer.engineFor(shot.settings).start(shot, {}, progress);
    job->finish(progress);
    drawn.picture = job->picture();
    drawn.counts = job->status().counts;
    return drawn;
}

TEST(Bands, ALargePictureGoesOutInSeveralAndLosesNothingBetweenThem) {
    const Folder folder;
    const std::string ball = folder.write("ball.obj", sphereObj(64));
    const std::string view = " --eye 0,0,1.6 --target 0,0,0 --fov 90 ";
    const Image whole = render(ball, view + "--size 2100x2100 --engine scanline");
    for (const char* more :
         {"--pipeline forward", "--pipeline prepass", "--pipeline deferred", "--visibility painter"}) {
        const Drawn large = drawCounting(ball, view + "--size 2100x2100 " + more);
        const Drawn small = drawCounting(ball, view + "--size 1400x1400 " + more);
        EXPECT_GE(large.reports, small.reports + 3) << more;
        EXPECT_EQ(large.counts.triangles, small.counts.triangles) << more;
        EXPECT_GT(agreement(large.picture, whole, 2), 0.9995) << more;
    }
}

} // namespace
} // namespace shadelab::test
