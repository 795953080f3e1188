using System.CommandLine;

namespace Cityloom.Cli;

/// <summary>The option --threads. It is no setting: it changes no result, and is never saved.</summary>
/// <param name="byDefault">What a city gets without it, in words for the help.</param>
internal sealed class ThreadsOption(string byDefault = "one for each core")
{
    private readonly Option<string> option = new("--threads")
    {
        HelpName = "N",
        Description = $"The threads for one city, 1 to {Workers.MostThreads}. Any number gives the same files. Default: {byDefault}.",
    };

    public void AddTo(Command command) => command.Add(option);

    /// <summary>Null if it is not given.</summary>
    public int? Read(ParseResult parsed) => parsed.Whole(option, 1, Workers.MostThreads);
}
