namespace Cityloom.Systems;

/// <summary>Draws and tests lines on the plan of a <see cref="StreetSite"/>.</summary>
internal static class SiteLines
{
    /// <summary>In a planned city a lesser street ends at least this many metres before a highway, from 10 to 50.</summary>
    private const double HighwayClearance = 20;

    /// <summary>Draws a street, with a vertex wherever it crosses an edge.</summary>
    public static void Draw(this StreetSite site, ReadOnlySpan<Vec2> line, Way way) =>
        site.Plan.Draw(site.Ground, site.Plan.Anchor(line[0]), line, Vertex.None, way, drawn: null);

    /// <summary>Whether a straight street is forbidden: in a planned city, one below an arterial must keep clear of highways.</summary>
    public static bool IsBarred(this StreetSite site, Vec2 from, Vec2 to, Way way, double clearance = HighwayClearance)
    {
        var beyond = (to - from).Unit * clearance;
        return site.IsPlanned && way > Way.Arterial
            && site.Plan.FirstOf(from - beyond, to + beyond, edge => site.Plan.WayOf(edge) == Way.Highway) is not null;
    }
}
