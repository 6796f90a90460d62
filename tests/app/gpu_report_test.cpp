// scripts/gpu-report must pass a right driver, and fail each kind of wrong one.

#include "tests/support/folder.h"
#include "tests/support/stand_in.h"

#include <gmock/gmock.h>

namespace shadelab::test {

namespace {

using testing::ContainsRegex;
using testing::HasSubstr;

class GpuReport : public testing::Test {
protected:
    /// A pack of the built program and two pictures. Only the program meets the stand-in driver.
    void SetUp() override {
        folder_.write("program/bin/shadelab",
                      fmt::format("#!/bin/sh\neval \"$DRIVER\" exec \"'{}'\" '\"$@\"'\n", SHADELAB_PROGRAM));
        const Outcome packed = folder_.run(fmt::format(
            "chmod +x program/bin/shadelab && tar -czf shadelab.tar.gz program && mkdir pictures && "
            "tar -czf spare-libraries.tar.gz -T /dev/null && cp '{}' run && "
            "shadelab render lesson:bresenham --size 480x272 -o pictures/lesson-bresenham.png && "
            "shadelab render demo:cornell --size 480x272 --shadows hard -o pictures/demo-cornell.png",
            sourcePath("scripts/gpu-report")));
        ASSERT_EQ(packed.status, 0) << packed.err;
    }

    Outcome reportOn(std::string_view driver, std::string_view arguments) const {
        return folder_.run(
            fmt::format("DRIVER=\"export {};\" BENCH_SIZE=48x32 bash run {}", standIn(driver), arguments));
    }

private:
    Folder folder_;
};

TEST_F(GpuReport, PicturesMayDifferAsRightDriversDo) {
    const Outcome other = reportOn("other-vendor", "pictures");
    EXPECT_EQ(other.status, 0) << other.out;
    EXPECT_THAT(other.out, ContainsRegex("PASSED: all 2 checks.*SOFTWARE"));
    const Outcome broken = reportOn("shader", "pictures");
    EXPECT_EQ(broken.status, 1);
    EXPECT_THAT(broken.out, ContainsRegex("FAIL +demo:cornell"));
    EXPECT_EQ(reportOn("none", "pictures --only nothing").status, 2);
}

TEST_F(GpuReport, TimerQueriesAreHeldAgainstTheClock) {
    const Outcome right = reportOn("gpu", "bench --only fog");
    EXPECT_EQ(right.status, 0) << right.out;
    EXPECT_THAT(right.out, HasSubstr("timed by gpu-query"));
    EXPECT_THAT(reportOn("gpu-slow-timer", "bench --only fog").out, HasSubstr("disagreed with the clock"));
    EXPECT_THAT(reportOn("gpu-fast-timer", "bench --only fog").out, HasSubstr("the timer runs fast"));
}

TEST_F(GpuReport, MemoryThatGrowsIsFound) {
    EXPECT_THAT(reportOn("leak", "memory").out, ContainsRegex("FAIL +the process"));
    EXPECT_THAT(reportOn("gpu-leak", "memory").out, ContainsRegex("FAIL +the GPU"));
    EXPECT_THAT(reportOn("gpu", "memory").out, ContainsRegex("ok +the GPU"));
}

} // namespace

} // namespace shadelab::test
