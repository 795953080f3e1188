using System.CommandLine;
using static System.FormattableString;

namespace Cityloom.Cli;

internal static class HistoriesCommand
{
    public static Command Create(Terminal terminal)
    {
        var name = new Argument<string>("NAME") { Description = "A built-in history, or a history's JSON file." };
        var show = new Command("show", "Print a history with all its eras and patterns as JSON, to edit and pass to --history.") { name };
        show.SetAction(parsed =>
        {
            string source = new TypedValue(parsed.GetRequiredValue(name), "NAME").WordOrPath;
            var json = HistoryReader.Open(source, "histories show");
            terminal.Out.WriteLine(HistoryReader.Completed(json, UsualModel()).ToJsonString(JsonOutput.Readable));
        });

        var command = new Command("histories", "List the histories and their eras, or print one.") { show };
        command.SetAction(_ =>
        {
            foreach (var history in History.BuiltInNames.Select(one => HistoryReader.Read(HistoryReader.Open(one, ""), UsualModel())))
            {
                var periods = history.Periods.Select(period => Invariant($"{period.From} {period.Era.Name}"));
                terminal.Out.WriteLine($"{history.Name,-10}{history.Description}");
                terminal.Out.WriteLine(Invariant($"{"",-10}{string.Join(", ", periods)}, until {history.LastYear}"));
            }
        });
        return command;
    }

    private static LandUseModel UsualModel() => LandUseModel.Load(new CitySettings().Model);
}
