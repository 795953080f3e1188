namespace Cityloom.Tests;

internal static class Cities
{
    public static readonly string[] Methods = ["districts", "planned", "history", "agents"];
    public static readonly string[] Models = ["western-europe", "north-america"];
    public static readonly string[] Cores = ["mercantile", "feudal", "absolutistic", "cbd"];

    public static readonly Extensions Bundled = new(new Agents.AgentsPlugin());

    public static CityLayout Make(CitySettings settings, HeightMap ground = null) =>
        new Simulation(settings, ground ?? TerrainFile.Open(settings), extensions: Bundled, density: DensityFile.Open(settings)).Run();

    /// <summary>Grows a city on in place.</summary>
    public static CityLayout Grow(
        this CityLayout city, string with, int steps, Extensions extensions = null, params SteeringMark[] marks) =>
        Simulation.Continue(city, new GrowthRun(with, steps), extensions ?? Bundled, marks).Run();

    public static CityLayout Reopened(this CityLayout city, Extensions extensions = null) =>
        CityFile.Read(new MemoryStream(city.Bytes()), components: (extensions ?? Bundled).Components);

    public static CitySettings With(this CitySettings settings, string option, string value) =>
        Setting.Named(option, option).Read(settings, new TypedValue(value, $"--{option}"));

    public static byte[] Bytes(this CityLayout city, Action<CityLayout, Stream> write = null)
    {
        using var stream = new MemoryStream();
        (write ?? CityFile.Write)(city, stream);
        return stream.ToArray();
    }

    /// <summary>The placed districts, in order.</summary>
    public static List<Site> Sites(this CityLayout city) => [.. city.PlacedDistricts().Select(entity => new Site(
        city.Model[city.World.Get<District>(entity).Use],
        city.World.Get<District>(entity).InCore,
        city.World.Get<Position>(entity).Point,
        city.World.TryGet(entity, out Shape shape) ? shape.Area : 0))];

    public static List<Vec2[]> Highways(this CityLayout city) =>
        [.. city.World.All<Road, Centreline>().Where(road => road.Item1.Class == RoadClass.Highway).Select(road => road.Item2.Points)];

    public static double Share<T>(this IEnumerable<T> items, Func<T, bool> test) => items.Average(item => test(item) ? 1.0 : 0);
}

internal sealed record Site(LandUse Use, bool InCore, Vec2 Point, double Area);

/// <summary>Ground given by a formula, 20 km across.</summary>
internal sealed class Formula(Func<double, double, double> height, Vec2 origin = default) : HeightMap
{
    public override Bounds Bounds => Bounds.Around(-origin, 10_000);

    public override double Resolution => 10;

    public override HeightMap CentredOn(Vec2 point) => new Formula(height, origin + point);

    public override float[] Sample(GridLayout grid) =>
        [.. Enumerable.Range(0, grid.Count).Select(cell => origin + grid.CentreOf(cell)).Select(point => (float)height(point.X, point.Y))];

    /// <summary>Ridges, gullies and ponds at every scale down to a cell, with a ragged shore.</summary>
    public static Formula Rough(int seed)
    {
        var random = new SeededRandom(seed, "survey");
        var waves = Enumerable.Range(0, 24)
            .Select(i => (Along: Vec2.FromAngle(random.NextAngle()) / (6 * Math.Pow(1.22, i)), Phase: random.NextAngle())).ToList();
        return new((x, y) => 12 + 0.03 * waves.Sum(wave => Math.Sin(wave.Along.Dot(new Vec2(x, y)) + wave.Phase) / wave.Along.Length));
    }

    public static double Bump(double x, double y, double radius) => Math.Exp(-(x * x + y * y) / (radius * radius));
}
