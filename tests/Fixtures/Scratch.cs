using System.Diagnostics;
using Cityloom.Cli;

namespace Cityloom.Tests;

internal sealed record Outcome(int Status, string Out, string Error);

/// <summary>A folder for one test's files, and ways to run programs on them.</summary>
internal sealed class Scratch : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("cityloom-test");

    public string[] Files => [.. folder.GetFileSystemInfos().Select(file => file.Name).Order(StringComparer.Ordinal)];

    public string this[string name] => Path.Join(folder.FullName, name);

    /// <summary>Skips the test where something is missing, except in CI, where that is a failure.</summary>
    public static void Require(bool isThere, string what)
    {
        Assert.True(isThere || Environment.GetEnvironmentVariable("CI") is null, $"CI must provide {what}.");
        Assert.SkipUnless(isThere, $"This needs {what}.");
    }

    public static void Require(string program) => Require(
        Environment.GetEnvironmentVariable("PATH").Split(Path.PathSeparator)
            .Any(directory => File.Exists(Path.Join(directory, program)) || File.Exists(Path.Join(directory, program + ".exe"))),
        program);

    /// <summary>The assembly that the build has made of one of the samples.</summary>
    public static string Sample(string name) => new DirectoryInfo(AppContext.BaseDirectory) is var own
        ? Path.Join(own.Parent.Parent.FullName, name, own.Name, $"{name}.dll")
        : null;

    public static void WaitFor(string what, Func<bool> isThere)
    {
        for (var clock = Stopwatch.StartNew(); !isThere(); Thread.Sleep(Math.Min(20 + (int)clock.ElapsedMilliseconds / 20, 500)))
            Assert.True(clock.Elapsed < TimeSpan.FromMinutes(3), $"Waited in vain for {what}.");
    }

    public string Write(string name, string text)
    {
        File.WriteAllText(this[name], text);
        return this[name];
    }

    /// <summary>Runs cityloom in this process. Words are split at spaces, and ~/ stands for this folder.</summary>
    public Outcome Cityloom(string words, params string[] more)
    {
        using StringWriter output = new(), error = new();
        string[] arguments = [.. words.Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(word => word.StartsWith("~/", StringComparison.Ordinal) ? this[word[2..]] : word), .. more];
        return new Outcome(
            CommandLine.Run(arguments, new Terminal(output, error, ShowsProgress: false)), output.ToString(), error.ToString());
    }

    /// <summary>Runs cityloom as a process of its own, in this folder.</summary>
    public Outcome CityloomProcess(string words, params string[] environment) =>
        Run("dotnet", [typeof(CommandLine).Assembly.Location, .. words.Split(' ')], environment);

    public Process Start(string program, string[] arguments, params string[] environment)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = folder.FullName,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (string[] variable in environment.Select(text => text.Split('=', 2)))
            start.Environment[variable[0]] = variable[1];
        return Process.Start(start);
    }

    public Outcome Run(string program, string[] arguments, params string[] environment)
    {
        using var process = Start(program, arguments, environment);
        var error = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return new Outcome(process.ExitCode, output, error.Result);
    }

    /// <summary>Runs a program that must succeed, and gives what it printed.</summary>
    public string Output(string program, params string[] arguments)
    {
        var outcome = Run(program, arguments);
        Assert.True(outcome.Status == 0, outcome.Error + outcome.Out);
        return outcome.Out;
    }

    public void Dispose() => folder.Delete(recursive: true);
}
