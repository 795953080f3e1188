namespace Cityloom.Systems;

/// <summary>What is built where in a planned city, which has a sharp edge.</summary>
internal sealed class PlannedMap(Func<Vec2, Neighbourhood> at) : INeighbourhoods
{
    public Neighbourhood At(Vec2 point) => at(point);

    public double OpennessAt(Vec2 point) => 0;
}
