#include "gl/pass_timer.h"

#include "tests/support/picture.h"

#include <map>

namespace shadelab::test {

namespace {

/// A driver whose queries count all the time that passes while they are open, as a real one's do when the GPU
/// has to wait. They come in only when they are let through.
struct FakeDriver final : gl::TimerDevice {
    double now() override { return clock += tick; }
    void finish() override { ++finishes; }

    void beginQuery() override {
        EXPECT_FALSE(open) << "queries cannot nest";
        open = clock + gpuClock;
    }

    void endQuery() override {
        results.push_back(clock + gpuClock - open.value());
        open.reset();
    }

    std::optional<double> takeQuery() override {
        return taken < ready ? std::optional(results.at(taken++)) : std::nullopt;
    }

    double clock = 0;
    double tick = 0;     ///< Passes at each look at the clock.
    double gpuClock = 0; ///< Passes on the GPU alone.
    std::optional<double> open;
    std::vector<double> results;
    size_t ready = 0;
    size_t taken = 0;
    int finishes = 0;
};

class QueryTimer : public testing::Test {
protected:
    void drawPass(std::string_view name, double gpuMs) {
        const gl::PassTimer::Scope scope = timer.pass(name);
        driver.gpuClock += gpuMs;
    }

    std::unique_ptr<FakeDriver> owned = std::make_unique<FakeDriver>();
    FakeDriver& driver = *owned;
    gl::PassTimer timer{gl::TimerMethod::Query, std::move(owned)};
};

TEST_F(QueryTimer, CountsThePassesAloneAndNeverWaits) {
    for (const uint64_t frame : {1, 2}) {
        timer.beginFrame();
        drawPass("shadows", 2);
        drawPass("surface", 3);
        drawPass("surface", 4);
        timer.endFrame(frame);
        driver.clock += 23; // The wait for vsync.
    }
    for (driver.ready = 0; driver.ready < 3; ++driver.ready) {
        EXPECT_FALSE(timer.takeFinished());
    }
    driver.ready = 6;
    for (const uint64_t frame : {1, 2}) {
        const gl::FrameTimes times = timer.takeFinished().value();
        EXPECT_EQ(times.tag, frame);
        EXPECT_EQ(times.costMs(), 9);
        ASSERT_EQ(times.passes.size(), 2);
        EXPECT_EQ(times.passes[1].milliseconds, 7);
    }
    EXPECT_FALSE(timer.hasPending());
    EXPECT_EQ(driver.finishes, 0);
}

TEST_F(QueryTimer, CountsWorkOnTheCpuOnce) {
    timer.beginFrame();
    {
        const gl::PassTimer::Scope scope = timer.pass("transparency");
        driver.gpuClock += 1;
        {
            const gl::PassTimer::Scope inner = timer.cpuPass("sorting");
            driver.clock += 5;
        }
        driver.gpuClock += 2;
    }
    timer.endFrame();
    driver.ready = 2;
    const gl::FrameTimes times = timer.takeFinished().value();
    EXPECT_EQ(times.gpuMs(), 3);
    EXPECT_EQ(times.cpuMs, 5);
    EXPECT_EQ(times.costMs(), 8);
}

TEST_F(QueryTimer, AFrameCostsAtLeastTheTimeThatItTookToIssue) {
    timer.beginFrame();
    driver.clock += 12;
    drawPass("surface", 1);
    timer.endFrame();
    driver.ready = 1;
    EXPECT_EQ(timer.takeFinished().value().costMs(), 12);
}

TEST_F(QueryTimer, ThePipelineTimesItsSortingAndDiffusionOnTheCpu) {
    const Folder folder;
    const Shot shot = shotOf(folder.writeModel(kSquare, "d 0.5"),
                             "--preset plain --size 8x8 --transparency sorted --dither floyd-steinberg");
    OfflineRenderer renderer(graphics);
    driver.tick = 1;
    timer.beginFrame();
    renderer.run(shot, {.timer = &timer}, [](RenderJob& job, Progress& progress) { job.finish(progress); });
    timer.endFrame();
    driver.ready = driver.results.size();
    std::map<std::string_view, double> onCpu;
    const gl::FrameTimes times = timer.takeFinished().value();
    for (const gl::PassTime& pass : times.passes) {
        if (pass.isOnCpu) {
            onCpu[pass.name] = pass.milliseconds;
        }
    }
    EXPECT_EQ(onCpu, (std::map<std::string_view, double>{{"sorting", 1}, {"diffusion", 1}}));
}

} // namespace

} // namespace shadelab::test
