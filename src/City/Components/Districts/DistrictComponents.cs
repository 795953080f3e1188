namespace Cityloom.City;

/// <summary>Where an entity stands.</summary>
public record struct Position(Vec2 Point);

/// <summary>The city's ground; its entity also has a <see cref="Shape"/>.</summary>
/// <param name="Outline">
/// How far the city may reach, before water and forbidden ground are cut out: a ring at even angles from east.
/// </param>
public record struct Limits(Vec2[] Outline)
{
    /// <summary>The distance from the centre to the outline, in the direction of a point.</summary>
    internal readonly double ReachToward(Vec2 point) =>
        Outline[(int)Math.Round(point.Angle / Math.Tau * Outline.Length + Outline.Length) % Outline.Length].Length;
}

/// <summary>The line between the core and the outer city, which the ring highway follows where there is one.</summary>
public record struct CoreBoundary(Vec2[] Ring);

/// <summary>
/// A district. Once placed it also has a <see cref="Position"/> and a <see cref="Placement"/>, and later a <see cref="Shape"/>.
/// </summary>
/// <param name="Turn">Its place in the queue, from 0, which also identifies it.</param>
/// <param name="Use">Its main land use.</param>
/// <param name="InCore">Whether it belongs to the core.</param>
public record struct District(int Turn, UseId Use, bool InCore);

/// <summary>Marks the district that has been scored and is about to be placed.</summary>
public record struct Placing;

/// <summary>Marks a district for which no candidate was left.</summary>
public record struct LeftOut;

/// <summary>The Voronoi diagram of the core or of the outer city, until tessellation bends and clips it.</summary>
/// <param name="InCore">Which of the two it is.</param>
/// <param name="Edges">The edges; a side is a district's <see cref="Placement.Order"/>, or -1 for open country.</param>
internal record struct VoronoiDiagram(bool InCore, VoronoiEdge[] Edges);

/// <summary>Why a district stands where it does.</summary>
/// <param name="Order">How many districts were placed before it.</param>
/// <param name="Chosen">The best candidate.</param>
/// <param name="RunnerUp">The second best, if there was one.</param>
public record struct Placement(int Order, Score Chosen, Score? RunnerUp);

/// <summary>How well one candidate suited a district: the five weighted terms of Groenewegen's equation 6.6.</summary>
/// <param name="Candidate">The candidate's <see cref="City.Candidate.Number"/>.</param>
/// <param name="Point">Where it stands.</param>
/// <param name="Neighbours">The pull of the districts placed so far.</param>
/// <param name="Terrain">The pull of the terrain type.</param>
/// <param name="Area">The pull of the part of the city.</param>
/// <param name="River">The pull of being near a river, or away from one.</param>
/// <param name="Highway">The pull of being near a highway, or away from one.</param>
/// <param name="Total">The suitability that was compared: the five terms, and whatever other systems added.</param>
public readonly record struct Score(
    int Candidate, Vec2 Point, double Neighbours, double Terrain, double Area, double River, double Highway, double Total)
{
    /// <summary>What other systems added, unless that is too little to tell from rounding.</summary>
    internal double Added
    {
        get
        {
            const double Rounding = 1e-4;
            double rest = Total - Neighbours - Terrain - Area - River - Highway;
            return Math.Abs(rest) > Rounding ? rest : 0;
        }
    }
}
