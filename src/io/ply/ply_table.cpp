#include "io/ply/ply_table.h"

#include "base/algorithm.h"

#include <cstring>

namespace shadelab::ply {
namespace {

template <typename Value>
constexpr NumberType numberType(std::string_view name, std::string_view otherName) {
    return {name, otherName, sizeof(Value), std::is_floating_point_v<Value>, [](const char* bytes) {
                Value value{};
                std::memcpy(&value, bytes, sizeof(value));
                return static_cast<double>(value);
            }};
}

constexpr NumberType kNumberTypes[] = {
    numberType<int8_t>("char", "int8"),    numberType<uint8_t>("uchar", "uint8"),
    numberType<int16_t>("short", "int16"), numberType<uint16_t>("ushort", "uint16"),
    numberType<int32_t>("int", "int32"),   numberType<uint32_t>("uint", "uint32"),
    numberType<int64_t>("long", "int64"),  numberType<uint64_t>("ulong", "uint64"),
    numberType<float>("float", "float32"), numberType<double>("double", "float64")};

const Column* findColumn(const Table& table, std::initializer_list<std::string_view> names, bool isList) {
    const Column* found =
        findIf(table.columns, [&](const Column& column) { return contains(names, column.name); });
    return found != nullptr && (found->lengthType != nullptr) == isList ? found : nullptr;
}

} // namespace

const NumberType* findNumberType(std::string_view name) {
    return findIf(kNumberTypes,
                  [&](const NumberType& type) { return name == type.name || name == type.otherName; });
}

const Column* Table::scalars(std::initializer_list<std::string_view> names) const {
    return findColumn(*this, names, false);
}

const Column* Table::lists(std::initializer_list<std::string_view> names) const {
    return findColumn(*this, names, true);
}

const Table* Content::find(std::string_view name) const {
    return findIf(tables, [&](const Table& table) { return table.name == name && table.rows > 0; });
}

} // namespace shadelab::ply
