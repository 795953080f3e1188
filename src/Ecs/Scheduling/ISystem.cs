namespace Cityloom.Ecs;

/// <summary>One piece of behaviour, run once in each step that it belongs to.</summary>
/// <typeparam name="T">What a step tells its systems, such as its number.</typeparam>
public interface ISystem<T>
{
    /// <summary>Runs once, before the first update.</summary>
    void Initialize();

    /// <summary>Does the system's work for one step.</summary>
    void Update(in T state);
}
