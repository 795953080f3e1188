using System.CommandLine;

namespace Cityloom.Cli;

internal static class ModelsCommand
{
    public static Command Create(Terminal terminal)
    {
        var name = new Argument<string>("NAME") { Description = "A built-in model, or a model's JSON file." };
        var show = new Command("show", "Print a model as JSON, to read or to edit and pass to --model.") { name };
        show.SetAction(parsed => terminal.Out.WriteLine(LandUseModel.Load(parsed.GetRequiredValue(name)).Json));

        var command = new Command("models", "List the land-use models and their cores, or print one.") { show };
        command.SetAction(_ =>
        {
            foreach (var model in LandUseModel.BuiltInNames.Select(LandUseModel.Load))
            {
                var cores = model.CoreNames.Select(core => core == model.DefaultCore ? $"{core} (default)" : core);
                terminal.Out.WriteLine($"{model.Name,-18}{model.Description}");
                terminal.Out.WriteLine($"{"",-18}Cores: {string.Join(", ", cores)}");
            }
        });
        return command;
    }
}
