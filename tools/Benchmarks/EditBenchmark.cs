namespace Cityloom.Benchmarks;

/// <summary>What a small edit and a search cost in a small city and in a large one, and a year of edits with a new editor.</summary>
internal static class EditBenchmark
{
    private const double RoadMetres = 25;
    private const double SearchMetres = 50;
    private const int EditsPerCity = 40;
    private const int MostShareOfCity = 100;
    private const double MostGrowth = 2;
    private const int MostShareOfYear = 35;

    /// <summary>The figures that are measured on each city.</summary>
    private const int Figures = 6;

    public static void Run(Report report)
    {
        double[] medians = Timing.Medians(seed => [.. Measure(2500, seed), .. Measure(10_000, seed)]);
        double city = medians[Figures];
        Report.Table(
            $"Edits, beside {Report.Time(city)} to make the 10 km city", "What", "2.5 km", "10 km", "Of the city", "Growth", "Goal");
        string[] names = ["A 25 m road and its commit", "`LotsNear`, within 50 m"];
        for (int i = 0; i < names.Length; i++)
        {
            double small = medians[1 + i];
            double large = medians[Figures + 1 + i];
            Report.Row(
                names[i], $"{1000 * small:0} µs", $"{1000 * large:0} µs", $"1/{city / large:0}", $"{large / small:0.0}",
                report.Goal(large <= city / MostShareOfCity && large <= MostGrowth * small, $"1/{MostShareOfCity} and {MostGrowth}"));
        }
        Report.Row("An editor's first commit, with its indices", Report.Time(medians[3]), Report.Time(medians[Figures + 3]), "", "", "");
        string[] years = ["A new editor, a route, 50 searches and 200 floors", "A new editor, and 10 roads and 200 buildings removed"];
        for (int i = 0; i < years.Length; i++)
        {
            double large = medians[Figures + 4 + i];
            Report.Row(
                years[i], Report.Time(medians[4 + i]), Report.Time(large), $"1/{city / large:0}", "",
                report.Goal(large <= city / MostShareOfYear, $"1/{MostShareOfYear}"));
        }
    }

    /// <returns>The milliseconds for the city, the mean edit, the mean search, the first edit, a tram's year and a flood's.</returns>
    private static double[] Measure(double diameter, int seed)
    {
        var simulation = Timing.OnOneThread(new CitySettings { Diameter = diameter, Seed = seed });
        double making = Timing.Milliseconds(() => simulation.Run());
        var editor = new CityEditor(simulation.City);
        var random = new SeededRandom(seed, "edits");
        var roads = simulation.City.World.All<Road, Centreline>().FindAll(road => !road.Item1.IsBridge);

        // Each starts square to the middle of a road, anywhere in the city.
        Vec2[][] lines = [.. Enumerable.Range(0, EditsPerCity + 1).Select(_ =>
        {
            var line = roads[random.Below(roads.Count)].Item2;
            var (point, heading) = Polyline.At(line.Points, line.Length / 2);
            return new[] { point, point + heading.Left * RoadMetres };
        })];
        int added = 0;
        void Add(Vec2[] line)
        {
            added += editor.AddRoad(line, RoadClass.Local) ? 1 : 0;
            editor.Commit();
        }

        double first = Timing.Milliseconds(() => Add(lines[0]));
        added = 0;
        double edits = Timing.Milliseconds(() => Array.ForEach(lines[1..], Add));
        double searches = Timing.Milliseconds(() => Array.ForEach(lines[1..], line => editor.LotsNear(line[1], SearchMetres)));
        var heading = Vec2.FromAngle(random.NextAngle());
        double tram = Timing.Milliseconds(() => YearOfEdits.OfATram(simulation.City, heading));
        double flood = Timing.Milliseconds(() => YearOfEdits.OfAFlood(simulation.City, heading * (diameter / 5)));
        return [making, edits / added, searches / EditsPerCity, first, tram, flood];
    }
}
