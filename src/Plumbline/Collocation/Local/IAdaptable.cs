namespace Plumbline.Collocation.Local;

/// <summary>What a kind of field must do for <see cref="Adaptation"/> to fit it.</summary>
/// <typeparam name="TModel">Its solved model.</typeparam>
internal interface IAdaptable<TModel>
{
    /// <summary>Estimates the covariance without some blunders, and solves with the little weight that they keep.</summary>
    TModel Fit(IReadOnlyList<Blunder> blunders, bool mayBeAnisotropic);

    /// <summary>Solves again with the covariance of a model, and with the little weight that some blunders keep.</summary>
    TModel Reweigh(TModel model, IReadOnlyList<Blunder> blunders);

    /// <summary>Null if the model has nothing local to learn, as when the data lie exactly on their trend.</summary>
    LocalData? LocalDataOf(TModel model);

    /// <summary>The anisotropy, if it was chosen from the data.</summary>
    Anisotropy? ChosenAnisotropyOf(TModel model);

    TModel With(TModel model, LocalModel local);
}
