using System.CommandLine;
using Cityloom.Formats;

namespace Cityloom.Cli;

/// <summary>The options that ask for a picture of each step.</summary>
internal sealed class FrameOptions
{
    private readonly Option<string> folder = new("--frames")
    {
        HelpName = "DIR",
        Description = "Also write a map of each step into this folder, as step-00001.png and so on.",
    };

    private readonly Option<string> every = new("--frames-every")
    {
        HelpName = "N",
        Description = "Draw only every Nth district during placement, and every Nth year of growth.",
    };

    public void AddTo(Command command)
    {
        command.Add(folder);
        command.Add(every);
    }

    public Frames? Read(ParseResult parsed, MapStyle style, OutputFiles outputs)
    {
        int? interval = parsed.Whole(every);
        if (interval < 1)
            throw new InputException("--frames-every: it must be 1 or more.");
        return parsed.GetValue(folder) is { } path ? new Frames(path, interval ?? 1, style, outputs)
            : interval is null ? null
            : throw new InputException("--frames-every: there is no folder to write to. Add --frames DIR.");
    }
}
