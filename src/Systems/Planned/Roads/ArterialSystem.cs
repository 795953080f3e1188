namespace Cityloom.Systems;

/// <summary>Lays the arterials from the centre outward, as radials and rings or as a checker (Lyu, section 4.3).</summary>
internal sealed class ArterialSystem(PlanningState state) : CitySystem(state.City)
{
    /// <summary>New radials start on a ring if the old ones would be farther apart than this many spacings in the next.</summary>
    private const double WidestGap = 1.7;

    public override void Update(in int step)
    {
        var streets = state.Streets = new PlannedStreets(state);
        double reach = World.First<Limits>()!.Value.Outline.Max(point => point.Length);
        foreach (var guide in state.Settings.ArterialsFor(Model) == "radial" ? Radial(reach) : Checker(reach))
            streets.Surveyor.Lay(new Guide(guide) { Clearance = Math.Min(200, state.ArterialSpacing / 4) });
        streets.KeepArterials();
        streets.Commit();
    }

    private IEnumerable<Vec2[]> Checker(double reach) =>
        from line in Enumerable.Range(0, 2 * (int)(reach / state.ArterialSpacing) + 1)
        let offset = (line + 1) / 2 * (line % 2 == 0 ? -1 : 1) * state.ArterialSpacing
        from along in new Vec2[] { new(1, 0), new(0, 1) }
        select new[] { along.Left * offset - along * reach, along.Left * offset + along * reach };

    private IEnumerable<Vec2[]> Radial(double reach)
    {
        var (spacing, radials) = (state.ArterialSpacing, state.Settings.Radials ?? 4);
        foreach (var way in Enumerable.Range(0, radials / 2).Select(i => Vec2.FromAngle(Math.Tau * i / radials)))
            yield return [-way * reach, way * reach];
        for (double radius = spacing; radius < reach - spacing / 3; radius += spacing)
        {
            yield return Ring.Closed(
                [.. Enumerable.Range(0, 360).Select(degree => Vec2.FromAngle(double.DegreesToRadians(degree + 2)) * radius)]);
            if (Math.Tau * (radius + spacing / 2) / radials <= WidestGap * spacing)
                continue;
            foreach (var way in Enumerable.Range(0, radials).Select(i => Vec2.FromAngle(Math.Tau * (i + 0.5) / radials)))
                yield return [way * radius, way * reach];
            radials *= 2;
        }
    }
}
