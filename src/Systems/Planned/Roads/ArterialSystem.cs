namespace Cityloom.Systems;

/// <summary>Lays the arterials from the centre outward, as radials and rings or as a checker (Lyu, section 4.3).</summary>
internal sealed class ArterialSystem(PlanningState state) : CitySystem(state.City)
{
    /// <summary>
    /// New radials start on a ring if the old ones would be farther apart than this many spacings in the next. From 1.2 to 2.5.
    /// </summary>
    private const double WidestGap = 1.7;

    /// <summary>The distance that an arterial keeps from roads that run beside it, in spacings. From 0.1 to 0.4.</summary>
    private const double ClearanceShare = 0.25;

    /// <summary>The greatest such distance, in metres. From 100 to 400.</summary>
    private const double WidestClearance = 200;

    /// <summary>The radials that meet at the centre by default. An even number from 4 to 8.</summary>
    private const int UsualRadials = 4;

    /// <summary>A ring keeps the spacing divided by this from the city's farthest point. From 2 to 10.</summary>
    private const double EdgeMarginDivisor = 3;

    /// <summary>A ring starts this far from the first radial, so that its ends do not lie on that. From 1 to 5.</summary>
    private const int RingStartDegrees = 2;

    public override void Update(in int step)
    {
        var streets = new PlannedStreets(state);
        state.Streets = streets;
        double reach = World.First<Limits>()!.Value.Outline.Max(point => point.Length);
        foreach (var guide in state.Settings.ArterialsFor(Model) == "radial" ? Radial(reach) : Checker(reach))
            streets.Surveyor.Lay(new Guide(guide) { Clearance = Math.Min(WidestClearance, ClearanceShare * state.ArterialSpacing) });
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
        double spacing = state.ArterialSpacing;
        int radials = state.Settings.Radials ?? UsualRadials;
        foreach (var way in Enumerable.Range(0, radials / 2).Select(i => Vec2.FromAngle(Math.Tau * i / radials)))
            yield return [-way * reach, way * reach];
        for (double radius = spacing; radius < reach - spacing / EdgeMarginDivisor; radius += spacing)
        {
            yield return Ring.Closed(
                [.. Enumerable.Range(RingStartDegrees, 360).Select(degree => Vec2.FromAngle(double.DegreesToRadians(degree)) * radius)]);
            if (Math.Tau * (radius + spacing / 2) / radials <= WidestGap * spacing)
                continue;
            foreach (var way in Enumerable.Range(0, radials).Select(i => Vec2.FromAngle(Math.Tau * (i + 0.5) / radials)))
                yield return [way * radius, way * reach];
            radials *= 2;
        }
    }
}
