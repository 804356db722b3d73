import Foundation
import PackagePlugin

/// Fails the build of a target whose generated code is stale, at the line of the type.
@main
struct FlycodeCheck: BuildToolPlugin {
    func createBuildCommands(context: PluginContext, target: Target) throws -> [Command] {
        guard let files = target.sourceModule?.sourceFiles else { return [] }
        let sources = swiftSources(in: files)
        // A failure prints the whole command, which one folder keeps short. But a target may exclude some of its files.
        let paths = holdsExactly(sources, folder: target.directory) ? [target.directory.string] : sources
        return try checks(of: paths, tool: context.tool(named: "flycode"), workFolder: context.pluginWorkDirectory)
    }
}

#if canImport(XcodeProjectPlugin)
import XcodeProjectPlugin

extension FlycodeCheck: XcodeBuildToolPlugin {
    func createBuildCommands(context: XcodePluginContext, target: XcodeTarget) throws -> [Command] {
        let paths = swiftSources(in: target.inputFiles)
        return try checks(of: paths, tool: context.tool(named: "flycode"), workFolder: context.pluginWorkDirectory)
    }
}
#endif

private func swiftSources(in files: FileList) -> [String] {
    files.filter { $0.type == .source && $0.path.extension == "swift" }.map(\.path.string)
}

private func holdsExactly(_ sources: [String], folder: Path) -> Bool {
    guard let entries = FileManager.default.enumerator(atPath: folder.string) else { return false }
    var unseen = Set(sources)
    for case let entry as String in entries where entry.hasSuffix(".swift") {
        if unseen.remove("\(folder.string)/\(entry)") == nil { return false }
    }
    return unseen.isEmpty
}

/// Foundation on macOS starts no program with more than 4,096 arguments.
private let filesPerCommand = 2000

/// These run before every build. An incremental command would miss a type that a change in another target made stale.
private func checks(of paths: [String], tool: PluginContext.Tool, workFolder: Path) throws -> [Command] {
    // Whatever is in this folder is added to the target, so the cache is beside it.
    let emptyOutput = workFolder.appending("output")
    try FileManager.default.createDirectory(atPath: emptyOutput.string, withIntermediateDirectories: true)
    let options = ["--format", "xcode", "--cache-path", workFolder.appending("cache").string]

    // The command inherits no variables, and git needs these. The sandbox always lets it write in its work folder.
    let forGit = ["PATH", "HOME", "XDG_CONFIG_HOME", "DEVELOPER_DIR"]
    var environment = ProcessInfo.processInfo.environment.filter { forGit.contains($0.key) }
    environment["TMPDIR"] = workFolder.string

    return stride(from: 0, to: paths.count, by: filesPerCommand).map { start in
        .prebuildCommand(
            displayName: "Checking generated code with flycode",
            executable: tool.path,
            arguments: ["check"] + options + Array(paths[start...].prefix(filesPerCommand)),
            environment: environment,
            outputFilesDirectory: emptyOutput
        )
    }
}
