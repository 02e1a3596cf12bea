export * from 'cyclic-codes';
export * from 'cyclic-codes/standards';
