module.exports = (environment) => ({ modulePrefix: 'bookshop', environment, rootURL: '/' });
