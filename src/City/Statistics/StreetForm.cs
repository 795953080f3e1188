namespace Cityloom.City;

/// <summary>The measures by which street networks are compared. A segment runs from one junction or dead end to the next.</summary>
/// <param name="MeanDegree">The streets at a junction or a dead end, on average.</param>
/// <param name="DeadEndShare">The share of those places that are dead ends.</param>
/// <param name="FourWayShare">The share that are crossroads.</param>
/// <param name="ThroughJunctionShare">The share of junctions through which some street runs within 15 degrees of straight.</param>
/// <param name="MedianSegment">In metres.</param>
/// <param name="Circuity">The length of all segments over the distance between their ends.</param>
/// <param name="GridOrder">Boeing's orientation order (2019): 0 where streets run every way alike, and 1 for a single grid.</param>
/// <param name="Density">Kilometres of street in a square kilometre.</param>
/// <param name="MedianBlock">In square metres between centre lines, among blocks of at least 1,000.</param>
internal sealed record StreetForm(
    double MeanDegree, double DeadEndShare, double FourWayShare, double ThroughJunctionShare, double MedianSegment, double Circuity,
    double GridOrder, double Density, double MedianBlock)
{
    /// <summary>Measures the streets within a city's limits; null if no junction lies there.</summary>
    public static StreetForm? Of(CityLayout city) =>
        city.Ground is { } ground
            ? new StreetSurvey(RoadGraph.Of(city.World), new ShapeIndex(ground.Rings).Contains).Measure(ground.Area)
            : null;
}
