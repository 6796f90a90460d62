#include "io/zip/zip_writer.h"
#include "tests/support/folder.h"

#include <gtest/gtest.h>

namespace shadelab::test {

namespace {

TEST(Tasks, TheirCommandsRunAsTheManualGivesThem) {
    const Folder folder;
    folder.write("model.obj", sphereObj(8));
    folder.write("download.zip", encodeZip({{"ball/ball.obj", sphereObj(8)}}));
    const std::string page = readFile(sourcePath("docs/tasks.md"), 1 << 20);
    constexpr std::string_view kOpening = "```sh\n";
    int tasks = 0;
    for (size_t at = page.find(kOpening); at != std::string::npos; at = page.find(kOpening, at), ++tasks) {
        at += kOpening.size();
        const std::string commands = page.substr(at, page.find("```", at) - at);
        folder.write("task.sh", commands);
        const Outcome outcome = folder.run("bash -e task.sh");
        EXPECT_EQ(outcome.status, 0) << commands << outcome.err;
    }
    EXPECT_EQ(tasks, 4);
    for (const char* result :
         {"turn.gif", "rim.png", "filters.png", "cube.png", "coarser.png", "choice.json"}) {
        EXPECT_TRUE(folder.has(result)) << result;
    }
}

} // namespace

} // namespace shadelab::test
