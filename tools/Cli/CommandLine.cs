using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Parsing;

namespace Cityloom.Cli;

/// <summary>Parses the arguments, runs a command, and turns whatever goes wrong into a message and an exit status.</summary>
internal static class CommandLine
{
    private const int Failure = 1;
    private const int BadInput = 2;

    private const string Summary = """
        Cityloom makes believable cities from a few plain choices: size, region, history and terrain.

        Start with:
          cityloom view                         opens a window to make a city and watch it form
          cityloom generate                     writes city.png and city.geojson
          cityloom generate --help              lists the choices
        """;

    public static int Run(string[] arguments, Terminal terminal)
    {
        var root = new RootCommand(Summary)
        {
            GenerateCommand.Create(terminal, arguments),
            ViewCommand.Create(terminal, arguments),
            BatchCommand.Create(terminal, arguments),
            GrowCommand.Create(terminal, arguments),
            ExportCommand.Create(terminal),
            StatsCommand.Create(terminal),
            CompareCommand.Create(terminal),
            ModelsCommand.Create(terminal),
            HistoriesCommand.Create(terminal),
            SchemaCommand.Create(terminal),
        };
        root.Directives.Clear();

        // With response files on, a city could not be named "@home".
        var parsed = root.Parse(
            arguments.Length == 0 ? ["--help"] : arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        try
        {
            if (parsed.Errors.Count > 0 && parsed.Action is not HelpAction)
                throw Misuse(parsed);
            var how = new InvocationConfiguration { Output = terminal.Out, Error = terminal.Error, EnableDefaultExceptionHandler = false };
            return new InputLog().During(() => parsed.Invoke(how));
        }
        catch (InputException error)
        {
            terminal.Fail(SettingOptions.Located(error, parsed));
            return BadInput;
        }
        catch (Exception error)
        {
            terminal.Fail(
                error is IOException or NotSupportedException or Systems.PluginException
                    ? error.Message
                    : $"{error.GetType().Name}: {error.Message}\nThis is a fault in Cityloom. Please report it with the command.");
            return Failure;
        }
    }

    private static InputException Misuse(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        string name = parsed.CommandResult.Parent is CommandResult ? $"cityloom {command.Name}" : "cityloom";
        if (parsed.UnmatchedTokens is not [var token, ..])
            return new InputException($"{parsed.Errors[0].Message} See '{name} --help'.");

        IEnumerable<Symbol> known = token.StartsWith('-') ? command.Options : command.Subcommands;
        string hint = Names.Nearest(token.Split('=')[0], [.. known.Select(symbol => symbol.Name)]) is { } nearest
            ? $" Did you mean '{nearest}'?"
            : "";
        return new InputException(
            $"'{token}' is not {(token.StartsWith('-') ? "an option" : "a command or argument")} of {name}.{hint} See '{name} --help'.");
    }
}
