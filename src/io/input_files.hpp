#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "evenhand/instance.hpp"
#include "evenhand/read_options.hpp"

// An instance is one file, or any number of timing files.
namespace evenhand {

struct InputFile {
  std::string name;
  std::string bytes;
  bool is_from_folder = false;
};

struct InputFiles {
  std::string name;  // for them all
  std::vector<InputFile> files;
};

// A folder stands for the .xml files within it, at any depth, in the order of their names. A file
// that is named twice is read once.
InputFiles read_input_files(const std::vector<std::filesystem::path>& paths);

Instance parse_input_files(InputFiles input, const ReadOptions& options);

}  // namespace evenhand
