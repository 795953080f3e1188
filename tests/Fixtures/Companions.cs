namespace Cityloom.Tests;

/// <summary>Small growth systems to run beside history and the agents.</summary>
internal static class Companions
{
    /// <summary>"idle" does nothing, "census" only reads, "diary" writes a component of its own, and "meddler" makes edits.</summary>
    public static readonly Extensions All = With(
        ("idle", Idle),
        ("census", step => step.Report("people", new CityStatistics(step.City).Population)),
        ("diary", step => step.City.World.Create(new DiaryPage(step.Year))),
        ("meddler", Meddle));

    public static Extensions With(params (string Name, Action<GrowthStep> Grow)[] systems)
    {
        var extensions = new Extensions(new Agents.AgentsPlugin());
        foreach (var (name, grow) in systems)
            extensions.AddGrowth(new GrowthKind(name, $"The {name}.", _ => new Companion(grow)));
        return extensions;
    }

    public static Extensions With(string name, Action<GrowthStep> grow) => With((name, grow));

    /// <summary>A small town that its method has not finished.</summary>
    public static CityLayout YoungTown(string method, long seed = 1) => Cities.Make(new CitySettings
    {
        Method = method,
        Seed = seed,
        Diameter = method is "agents" or "history" ? 1600 : 1000,
        Steps = method switch { "agents" => 20, "history" => 660, _ => null },
    });

    /// <summary>The exported features, without the header that names the settings.</summary>
    public static byte[] Features(this CityLayout city) => [.. city.Bytes(GeoJsonFile.Write).SkipWhile(letter => letter != '\n')];

    private static void Idle(GrowthStep step)
    {
    }

    private static void Meddle(GrowthStep step)
    {
        var world = step.City.World;
        var editor = step.Editor;
        Entity[] Any<T>() => world.Having<T>() is [_, ..] all ? [all[step.Random.Below(all.Length)]] : [];

        Array.ForEach(Any<Lot>(), editor.RemoveLot);
        Array.ForEach(Any<Building>(), editor.RemoveBuilding);
        Array.ForEach(Any<Building>(), building => editor.SetFloors(building, 1 + step.Random.Below(9)));
        Array.ForEach(Any<Road>(), road => editor.ChangeRoad(road, (RoadClass)(1 + step.Random.Below(3))));
        Array.ForEach(Any<Road>(), road => editor.RemoveRoad(road));
        foreach (var line in Any<Road>().Select(road => world.Get<Centreline>(road)))
        {
            var (point, heading) = Polyline.At(line.Points, line.Length / 2);
            editor.AddRoad([point, point + heading.Left * step.Random.Between(40, 200)], RoadClass.Local);
        }
    }

    private sealed class Companion(Action<GrowthStep> grow) : IGrowthSystem
    {
        public void Grow(GrowthStep step) => grow(step);
    }
}

[Stored("test.diary-page")]
internal record struct DiaryPage(int Year);
