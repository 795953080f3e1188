namespace Cityloom.Benchmarks;

/// <summary>The speed goals, as ratios to the listing in the same run.</summary>
internal static class GoalsBenchmark
{
    public static CitySettings Flat(double diameter, int seed) => new() { Terrain = "flat", Diameter = diameter, Seed = seed };

    public static void Run(Report report)
    {
        double y6 = Yardstick.Y6, y10 = Yardstick.Y10;
        double[] medians = Timing.Medians(seed =>
        {
            var simulation = Timing.OnOneThread(Flat(10_000, seed) with { Until = "tessellation" });
            double[] stages = Timing.ByStage(simulation);
            return [stages[simulation.Schedule.Stages.ToList().FindIndex(stage => stage.Name == "placement")], stages.Sum()];
        });

        Report.Table("Goals, on a flat 10 km city", "What", "Time", "Ratio", "Goal", "Aim");
        Report.Row("Y6: the listing at 6 km", Report.Time(y6), "", "", "");
        Report.Row("Y10: the listing at 10 km", Report.Time(y10), "", "", "");
        foreach (var (what, time, goal, aim) in new[]
        {
            ("Scoring and placement", medians[0], 500, 1500),
            ("Terrain to tessellation", medians[1], 200, 500),
        })
            Report.Row(
                what,
                Report.Time(time),
                $"Y10/{y10 / time:0}",
                report.Goal(time <= y10 / goal, $"Y10/{goal}"),
                Report.Aim(time <= y10 / aim, $"Y10/{aim}"));
    }
}
