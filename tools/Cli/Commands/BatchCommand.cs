using System.CommandLine;
using System.Runtime.InteropServices;
using Cityloom.Formats;
using Cityloom.Systems;

namespace Cityloom.Cli;

internal sealed class BatchCommand(Terminal terminal, string[] arguments)
{
    private const string Summary = """
        Make many cities into a folder, on all cores. Run it again to make only what is missing.
          cityloom batch --seeds 1..1000 --out cities --format geojson,png
          cityloom batch --seeds 1..500 --out set --format masks --vary model=western-europe,north-america --contact-sheet set.png
          cityloom batch --seeds 1..100000 --out cities --on slurm --tasks 50 --time 1:00:00
        """;

    private const int MostCities = 100_000_000;
    private const int MostJobs = 1024;

    private readonly Option<string> seeds = new("--seeds")
    {
        HelpName = "FIRST..LAST",
        Description = "The seeds, such as 1..1000 or 3,7,10..20.",
        Required = true,
    };

    private readonly Option<string> folder = new("--out") { HelpName = "DIR", Description = "The folder to fill.", Required = true };

    private readonly Option<string> formats = new("--format")
    {
        HelpName = "LIST",
        Description = "Any of png, svg, geojson (default), gpkg, glb, osm, city, csv (the trace) and masks; or none, for a manifest only.",
    };

    private readonly Option<string[]> vary = new("--vary")
    {
        HelpName = "NAME=A,B,C",
        Description = "Make each seed with each of these values of a setting. May be repeated, for every combination.",
    };

    private readonly Option<string> jobs = new("--jobs")
    {
        HelpName = "N",
        Description = "The cities to make at once. Default: the cores divided by --threads; with --on, one in each task.",
    };

    private readonly Option<string> shard = new("--shard")
    {
        HelpName = "I/N",
        Description = "Make only part I of N, from 0. Parts may share the folder; a last run without this writes the manifest.",
    };

    private readonly Option<string> maskSize = new("--mask-size")
    {
        HelpName = "PIXELS",
        Description = $"The side of a mask, 16 to 8192. Default: {MaskFile.DefaultSize}.",
    };

    private readonly Option<string> contactSheet = new("--contact-sheet")
    {
        HelpName = "FILE.png",
        Description = "Also draw the first 24 cities on one picture.",
    };

    private readonly Option<string> imageHeight = OutputOptions.NewImageHeight();
    private readonly ThreadsOption threadsOption = new(byDefault: "1");
    private readonly SlurmOptions slurmOptions = new();
    private readonly SettingOptions settingOptions = new(arguments, name => name != "seed");

    public static Command Create(Terminal terminal, string[] arguments) => new BatchCommand(terminal, arguments).Create();

    private Command Create()
    {
        var command = new Command("batch", Summary) { seeds, folder, formats, vary, jobs, shard, maskSize, imageHeight, contactSheet };
        threadsOption.AddTo(command);
        slurmOptions.AddTo(command);
        settingOptions.AddTo(command);
        command.SetAction(Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        var seedList = new SeedList(parsed.GetRequiredValue(seeds));
        var plan = new BatchPlan(
            settingOptions.Read(parsed, terminal, validate: false),
            new Sweep(parsed.GetValue(vary) ?? []),
            parsed.GetValue(formats) ?? "geojson",
            OutputOptions.HeightOf(parsed, imageHeight),
            parsed.Whole(maskSize) ?? MaskFile.DefaultSize);
        int? atOnce = parsed.Whole(jobs, 1, MostJobs);
        int threads = threadsOption.Read(parsed) ?? 1;
        Shard? part = parsed.GetValue(shard) is { } text ? Shard.Parse(text) : null;
        var slurm = slurmOptions.Read(parsed, atOnce, threads);
        string? sheet = parsed.GetValue(contactSheet);
        Check(seedList.Count * plan.Variants.Length, part, slurm, sheet);

        var batch = new CityBatch
        {
            Jobs = atOnce ?? CityBatch.JobsFor(threads),
            Threads = threads,
            OpenTerrain = terminal.OpenTerrain,
            OpenDensity = terminal.OpenDensity,
            Extensions = Plugins.Load(plan.Settings.Plugins),
        };
        Array.ForEach(plan.Variants, variant => batch.Prepare(variant.Settings));
        var claimed = BatchFolder.Claim(parsed.GetRequiredValue(folder), plan);
        var run = new BatchRun(plan, claimed, batch, terminal);
        var sheetFile = sheet is null ? null : new OutputFiles([sheet], inputs: []);
        var names = new FolderNames(claimed.Path, name => name == BatchFolder.ManifestName || plan.MayWrite(name));
        names.RefuseInputs(folder.Name);
        if (sheetFile is not null)
            names.RefuseOutputs(sheetFile, folder.Name);
        if (slurm is not null)
        {
            run.NoteOtherVersions(new Ledger(claimed, plan, only: []));
            terminal.Out.WriteLine(slurm.Submit(claimed, plan, batch.Extensions, seedList, sheet));
            return 0;
        }

        // The sheet comes first, so that a wrong choice shows before hours are spent on it.
        sheetFile?.Write((_, stream) => run.WriteContactSheet(seedList, stream));
        return UntilInterrupted(cancellation => run.Fill(seedList, part, cancellation)) ? 0 : 1;
    }

    /// <summary>The first Ctrl-C stops the work in good order, and the second at once.</summary>
    private static bool UntilInterrupted(Func<CancellationToken, bool> work)
    {
        using var stop = new CancellationTokenSource();
        void Interrupt(PosixSignalContext signal)
        {
            signal.Cancel = !stop.IsCancellationRequested;
            stop.Cancel();
        }
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Interrupt);
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Interrupt);
        return work(stop.Token);
    }

    private static void Check(Int128 cities, Shard? part, Slurm? slurm, string? sheet)
    {
        if (cities > MostCities)
            throw new InputException($"--seeds: that is {cities} cities, and a batch may have {MostCities}. Make several batches.");
        if (part is not null && (slurm is not null || sheet is not null))
            throw new InputException($"{(slurm is null ? "--contact-sheet" : "--on")} is for a whole batch. Leave it out, or --shard.");
        if (sheet is not null && FileFormats.ExtensionOf(sheet) != "png")
            throw new InputException($"--contact-sheet: {sheet} should end in .png.");
    }
}
