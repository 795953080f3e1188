using static System.FormattableString;

namespace Cityloom.Systems;

/// <summary>Checks the settings that concern growth, and turns them into stages.</summary>
internal static class GrowthPlan
{
    /// <summary>Adds a stage for each run from one on, and for the method first if that is <see cref="GrowthHost.Founding"/>.</summary>
    /// <returns>The host of each new stage, by the stage's name.</returns>
    public static Dictionary<string, GrowthHost> AddStages(Schedule<int> schedule, CityLayout city, Extensions extensions, int first)
    {
        var hosts = new Dictionary<string, GrowthHost>();
        for (int run = first; run < city.Settings.Grow.Count; run++)
        {
            var kind = extensions.Growth(run == GrowthHost.Founding ? city.Settings.Method : city.Settings.Grow[run].Name, "--grow");
            var host = new GrowthHost(city, kind, run);
            string name = schedule.Stages.Any(stage => stage.Name == kind.Name) ? Invariant($"{kind.Name} {run + 1}") : kind.Name;
            Check(host.Run?.Options ?? GrowthOptions.None, extensions);
            schedule.While(name, host.HasMoreToDo, hosts[name] = host);
        }
        return hosts;
    }

    public static void Check(GrowthOptions options, Extensions extensions)
    {
        foreach (var (name, value) in options.Entries)
        {
            var settings = extensions.Growth(name.Split('.')[0], $"--{name}").Settings;
            string[] known = [.. settings.Select(setting => $"{name.Split('.')[0]}.{setting.Name}")];
            settings[Names.IndexOf(name, known, $"--{name}")].Check(new TypedValue(value, $"--{name}"));
        }
    }

    /// <summary>Refuses a city that a growth system cannot safely take up.</summary>
    public static void CheckReady(CityLayout city, GrowthKind kind, Extensions extensions)
    {
        if (city.Terrain is null || city.World.CountEntities(new QueryDescription().WithAll<District>().WithNone<Shape, LeftOut>()) > 0)
            throw new InputException($"{city.Name} was saved before its districts had shapes. Generate it further, and then grow it.");

        var kept = city.World.GetChunks().SelectMany(chunk => chunk.Types.ToArray()).Select(type => type.Label?.Split(' ')[0]);
        if (kept.OfType<string>().Intersect(extensions.Components.Select(StoredAttribute.NameOf)).FirstOrDefault() is { } unread)
            throw new ArgumentException($"{kind.Name} cannot read '{unread}'. Pass Extensions.Components to CityFile.Load.", nameof(city));
    }

    /// <summary>The settings that make a city as it stands, and then grow it by a run. A run like the last only lengthens it.</summary>
    public static CitySettings Extended(CityLayout city, GrowthRun run, IEnumerable<SteeringMark> marks)
    {
        var (settings, state) = (city.Settings, city.World.First<GrowthState>() ?? new GrowthState(0, "", GrowthHost.Founding, 0));
        List<GrowthRun> runs = [.. settings.Grow.Take(state.Run + 1)];
        var inForce = runs.Aggregate(settings.Options, (all, earlier) => all.With(earlier.Options));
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
