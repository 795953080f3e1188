using static System.FormattableString;

namespace Cityloom.Systems;

/// <summary>Checks the settings that concern growth, and turns them into stages.</summary>
internal static class GrowthRuns
{
    /// <summary>Adds a stage for each run from one on, and for the method first if that is <see cref="GrowthHost.Founding"/>.</summary>
    /// <returns>The host of each new stage, by the stage's name.</returns>
    public static Dictionary<string, GrowthHost> AddStages(Schedule<int> schedule, CityLayout city, Extensions extensions, int first)
    {
        var hosts = new Dictionary<string, GrowthHost>();
        for (int run = first; run < city.Settings.Grow.Count; run++)
        {
            string growth = run == GrowthHost.Founding ? city.Settings.Method : city.Settings.Grow[run].Name;
            var host = new GrowthHost(city, KindsOf(growth, extensions, InputPlace.Option("grow")), run);
            Check(host.Run?.Options ?? GrowthOptions.None, extensions);

            string stageName = schedule.Stages.Any(stage => stage.Name == growth) ? Invariant($"{growth} {run + 1}") : growth;
            schedule.While(stageName, host.HasMoreToDo, host);
            schedule[stageName].Aliases = [.. host.Kinds.Select(kind => kind.Name)];
            hosts[stageName] = host;
        }
        return hosts;
    }

    /// <summary>The growth systems that a run's name joins.</summary>
    public static GrowthKind[] KindsOf(string joined, Extensions extensions, InputPlace where)
    {
        string[] names = joined.Split(GrowthRun.Joiner);
        if (names.Length > 1 && names.Contains(""))
            throw where.Fault($"'{Names.Shortened(joined)}' needs a name on each side of every +, such as agents+tram.");
        if (names.Length > GrowthRun.MostSystems)
            throw where.Fault(Invariant($"{names.Length} systems are more than the {GrowthRun.MostSystems} that can share a year."));
        if (names.CountBy(name => name).FirstOrDefault(named => named.Value > 1).Key is { } twice)
            throw where.Fault($"'{twice}' stands twice in {joined}. Each system has one turn a year.");
        return Array.ConvertAll(names, name => extensions.Growth(name, where));
    }

    /// <summary>Refuses a setting that no growth system has, or a value that it does not take.</summary>
    public static void Check(GrowthOptions options, Extensions extensions)
    {
        foreach (var (name, value) in options.Entries)
        {
            var option = InputPlace.Option(name);
            var growth = extensions.Growth(name.Split('.')[0], option);
            string[] known = [.. growth.Settings.Select(setting => $"{growth.Name}.{setting.Name}")];
            growth.Settings[Names.IndexOf(name, known, option)].Check(new TypedValue(value, option));
        }
    }

    /// <summary>Refuses a city that a growth system cannot safely take up.</summary>
    public static void CheckReady(CityLayout city, GrowthRun run, Extensions extensions)
    {
        if (city.Terrain is null || city.World.CountEntities(new QueryDescription().WithAll<District>().WithNone<Shape, LeftOut>()) > 0)
            throw new InputException($"{city.Name} was saved before its districts had shapes. Generate it further, and then grow it.");

        var kept = city.World.GetChunks().SelectMany(chunk => chunk.Types.ToArray()).Select(type => type.Label?.Split(' ')[0]);
        string? unread = kept.OfType<string>().Intersect(extensions.Components.Select(StoredAttribute.NameOf)).FirstOrDefault();
        if (unread is not null)
            throw new ArgumentException($"{run.Name} cannot read '{unread}'. Pass Extensions.Components to CityFile.Load.", nameof(city));
    }

    /// <summary>The settings that make a city as it stands, and then grow it by a run. A run like the last only lengthens it.</summary>
    public static CitySettings Extended(CityLayout city, GrowthRun run, IEnumerable<SteeringMark> marks)
    {
        var settings = city.Settings;
        var state = GrowthHost.StateOf(city);
        List<GrowthRun> runs = [.. settings.Grow.Take(state.Run + 1)];
        var inForce = settings.OptionsInForce(state.Run);
        if (runs.Count > 0)
            runs[^1] = runs[^1] with { Steps = state.Steps };

        bool wasCut = settings.Until is not null || settings.Steps is not null || settings.Steering.Count > 0;
        if (runs is [.., var last] && last.Name == run.Name && inForce.With(run.Options) == inForce)
            runs[^1] = last with { Steps = last.Steps + run.Steps };
        else
            runs.Add(run with { After = runs.Count == 0 && wasCut ? city.Steps : null });

        return settings with
        {
            Grow = [.. runs],
            Steering = [.. settings.Steering, .. marks.Select(mark => mark with { Year = Math.Max(mark.Year, city.Year) })],
            Until = null,
            Steps = null,
        };
    }
}
