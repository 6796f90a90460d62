#include "session/comparison.h"

#include "io/image/image_file.h"
#include "io/readers.h"
#include "measure/reference.h"

namespace shadelab {

void Comparison::start(Versus versus) {
    versus.layout = latest_.layout;
    versus.wipe = latest_.wipe;
    work_ = makeWork(work_.settings, versus, work_.lesson);
    editor_.side = Side::Auto;
}

void Comparison::pin() {
    notices_.toast(work_.versus ? fmt::format("Pinned as A anew; {}Z brings the old A back", kControlKeyName)
                                : "Pinned as A; now change a technique");
    const std::shared_ptr<const UserShader> shader = shaders_.stateOf(work_.settings.shader.source).drawing;
    start({.edits = shader ? SettingEdits{{"shader", {formatShaderText(shader->text())}}} : SettingEdits()});
}

void Comparison::compareWithTruth() {
    Settings truth = withoutOwnSamples(work_.settings);
    truth.engine.id = idOfTruth();
    if (engineOf(work_.settings).isTruth) {
        work_.settings.engine.id = standInEngine();
    }
    compareWith(differences(work_.settings, truth));
    setLayout(Layout::HeatMap);
}

void Comparison::askForModel(FileChooser& files) {
    const std::string& source = workspace_.document()->source;
    const auto compare = [this](const fs::path& path) {
        compareWith({{"file", {toString(path)}}});
        setLayout(Layout::SideBySide);
    };
    files.open({.title = "Choose a model for side A",
                .extensions = modelExtensions(),
                .start = isBuiltInSource(source) ? fs::path() : fileOf(toPath(source)).parent_path(),
                .accept = compare});
}

void Comparison::nextLayout() {
    setLayout(static_cast<Layout>((static_cast<size_t>(work_.versus->layout) + 1) % kLayouts.size()));
}

void Comparison::removeDifference(std::string_view key) {
    std::erase_if(work_.versus->edits, [&](const SettingEdit& edit) { return edit.key == key; });
}

void Comparison::setTruth(size_t choice) {
    std::get<field::Enum>(findSetting("truth").field).set(work_.settings, choice);
    removeDifference("truth");
}

void Comparison::nextEditedSide() {
    const size_t next = (static_cast<size_t>(editor_.side) + 1) % kSides.size();
    editor_.side = static_cast<Side>(next);
    notices_.toast(fmt::format("Changes go to: {}", kSides[next].label));
}

void Comparison::readImageOfA(const std::string& path) {
    image_ = nullptr;
    reader_.cancel();
    if (!path.empty()) {
        reader_.start([path](Progress&) { return readImage(toPath(path)); });
    }
}

void Comparison::cancelReading() {
    reader_.cancel();
    work_.versus = std::exchange(before_, std::nullopt);
    imagePath_.clear();
}

void Comparison::update() {
    if (const std::string path = work_.versus ? work_.versus->image : "";
        std::exchange(imagePath_, path) != path) {
        readImageOfA(path);
    }
    if (reader_.isDone() &&
        !notices_.attempt([&] { image_ = std::make_shared<const Image>(reader_.take()); })) {
        cancelReading();
    }
    before_ = progress() == nullptr ? work_.versus : before_;
    latest_ = work_.versus.value_or(latest_);
}

} // namespace shadelab
